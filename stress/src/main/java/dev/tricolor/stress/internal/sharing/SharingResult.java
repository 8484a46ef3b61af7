package dev.tricolor.stress.internal.sharing;

import java.util.List;
import java.util.Map;

/**
 * What {@link Sharing} counted. The top-level figures are those of the worst phase.
 *
 * @param phase the phase with the most invalidations
 */
public record SharingResult(
    int format,
    Config config,
    double invalidationsPerStore,
    String phase,
    List<HotLine> hottestLines,
    List<Phase> phases) {
  public static final int FORMAT = 1;

  /** Every effective choice. */
  public record Config(
      String collector,
      List<String> barriers,
      int threads,
      int spacing,
      int rounds,
      Map<String, Object> settings) {}

  /**
   * The counts in one state of the collector.
   *
   * @param missesPerStore accesses by a core whose copy of the line had been invalidated
   * @param fencesPerStore StoreLoad fences, and atomics that are full fences
   */
  public record Phase(
      String name,
      long stores,
      long invalidations,
      double invalidationsPerStore,
      double missesPerStore,
      double fencesPerStore,
      List<HotLine> hottestLines) {}

  /** A cache line, and how many cores wrote it. */
  public record HotLine(String name, long invalidations, int writers) {}
}
