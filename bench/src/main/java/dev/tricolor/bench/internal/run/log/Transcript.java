package dev.tricolor.bench.internal.run.log;

import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.HeapDescription;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Writes lines in the order of their times, which readers insist on. A pause is reported when it is
 * over, yet its first line goes before all that happened in it. So other lines wait for the next
 * pause, or for the end.
 */
final class Transcript {
  private final Writer out;
  private final Dialect dialect;

  /** Lines that may stand inside a pause. */
  private final List<Line> details = new ArrayList<>();

  /** Lines about concurrent work. Inside a pause, GCViewer would take one for a part of it. */
  private final List<Line> concurrent = new ArrayList<>();

  /**
   * Lines that end a collection, and so go before the next pause even if it was requested first.
   */
  private final List<Line> ends = new ArrayList<>();

  /** The time of the last line written. A line that is reported late gets this time. */
  private long written;

  /** When the latest concurrent phase ended. A cycle ends with its last phase. */
  private long phaseEnd;

  Transcript(Writer out, HeapDescription heap) throws IOException {
    this.out = out;
    this.dialect = Dialect.of(heap.collector());
    write(UnifiedFormat.header(heap, dialect));
  }

  /** Takes any event but a pause. */
  void add(GcEvent event) {
    if (event instanceof GcEvent.Phase phase && phase.concurrent()) {
      phaseEnd = phase.start() + phase.nanos();
      concurrent.add(UnifiedFormat.concurrentPhase(phase, dialect));
    } else if (event instanceof GcEvent.Phase phase) {
      details.add(UnifiedFormat.pausePhase(phase));
    } else if (event instanceof GcEvent.Stall stall) {
      details.add(UnifiedFormat.stall(stall));
    } else if (event instanceof GcEvent.Decision decision) {
      details.add(UnifiedFormat.decision(decision));
    } else if (event instanceof GcEvent.Collected collected) {
      ends.addAll(dialect.ended(collected, phaseEnd));
    }
  }

  void add(GcEvent.Pause pause, CpuClock.Times cpu) throws IOException {
    writeWaiting(pause.start());
    write(dialect.before(pause));
    write(UnifiedFormat.pauseStart(pause));
    write(takeUntil(details, pause.start() + pause.nanos()));
    write(UnifiedFormat.pauseEnd(pause, cpu));
    write(UnifiedFormat.safepoint(pause));
    write(dialect.after(pause));
  }

  void finish() throws IOException {
    ends.addAll(dialect.footer());
    writeWaiting(Long.MAX_VALUE);
  }

  private void writeWaiting(long until) throws IOException {
    List<Line> lines = takeUntil(details, until);
    lines.addAll(takeUntil(concurrent, until));
    ends.forEach(line -> lines.add(line.noLaterThan(until)));
    ends.clear();
    lines.sort(Comparator.comparingLong(Line::nanos));
    write(lines);
  }

  private static List<Line> takeUntil(List<Line> waiting, long until) {
    waiting.sort(Comparator.comparingLong(Line::nanos));
    int due = (int) waiting.stream().takeWhile(line -> line.nanos() <= until).count();
    List<Line> taken = new ArrayList<>(waiting.subList(0, due));
    waiting.subList(0, due).clear();
    return taken;
  }

  private void write(List<Line> lines) throws IOException {
    for (Line line : lines) {
      out.write(line.print(written));
      written = Math.max(written, line.nanos());
    }
  }
}
