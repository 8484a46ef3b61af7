package dev.tricolor.bench.internal.run;

import java.util.List;

/**
 * What happened when, in milliseconds from the start of the first timed iteration. Its size is
 * bounded: of a long run it keeps the peaks and troughs, and joins neighbouring events.
 */
public record Timeline(List<Occupancy> occupancy, List<Lane> lanes) {
  /** The bytes that were not free for allocation. */
  public record Occupancy(double atMs, long usedBytes) {}

  /** The events of one name. The kind is "iteration", "pause", "concurrent" or "stall". */
  public record Lane(String kind, String name, List<Span> spans) {}

  /** From the start of the first of {@code count} events to the end of the last. */
  public record Span(double startMs, double endMs, long count, double totalMs, double maxMs) {}
}
