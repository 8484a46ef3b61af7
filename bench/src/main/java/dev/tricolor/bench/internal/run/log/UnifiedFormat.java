package dev.tricolor.bench.internal.run.log;

import static dev.tricolor.support.internal.text.Prose.format;

import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.HeapDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words events as HotSpot's unified logging does under {@code -Xlog:gc*,safepoint}. */
final class UnifiedFormat {
  /** Shenandoah's and ZGC's short pauses. HotSpot gives them no sizes, and GCViewer takes none. */
  private static final Pattern SIZELESS =
      Pattern.compile("(Init|Final) .*|(Mark|Relocate) (Start|End).*");

  private UnifiedFormat() {}

  static List<Line> header(HeapDescription heap, Dialect dialect) {
    // In quotes, since GCToolKit stops reading at a line that ends in "Heap".
    String barriers =
        heap.barriers().stream().map(name -> '"' + name + '"').collect(Collectors.joining(", "));
    String capacity = Line.size(heap.heapBytes(), heap.heapBytes());
    List<Line> lines = new ArrayList<>();
    lines.add(Dialect.using("Tricolor " + heap.collector()));
    lines.addAll(dialect.header);
    lines.add(Line.info(0, "gc,init", "Heap Max Capacity: " + capacity));
    lines.add(Line.info(0, "gc,init", "Barriers: " + (barriers.isEmpty() ? "none" : barriers)));
    // GCToolKit reads safepoint lines only if it meets their tag early.
    lines.add(Line.info(0, "safepoint", "Pauses are timed from the request to stop until release"));
    return lines;
  }

  static List<Line> pauseStart(GcEvent.Pause pause) {
    return List.of(Line.info(pause.start(), "gc,start", pause.id(), title(pause)));
  }

  /** GCToolKit reports a generational collector's pause only once it has read its CPU times. */
  static List<Line> pauseEnd(GcEvent.Pause pause, CpuClock.Times cpu) {
    long end = pause.start() + pause.nanos();
    String sizes = SIZELESS.matcher(pause.name()).matches() ? "" : " " + sizes(pause);
    String times =
        format(
            "User=%.2fs Sys=%.2fs Real=%.2fs",
            cpu.user() / 1e9, cpu.system() / 1e9, cpu.real() / 1e9);
    return List.of(
        Line.info(end, "gc", pause.id(), title(pause) + sizes + " " + Line.millis(pause.nanos())),
        Line.info(end, "gc,cpu", pause.id(), times));
  }

  /**
   * In JDK 17's words, and again in JDK 11's. GCToolKit knows only those, and has no other way to
   * read Shenandoah's pauses.
   */
  static List<Line> safepoint(GcEvent.Pause pause) {
    long end = pause.start() + pause.nanos();
    String on17 =
        format(
            "Safepoint \"%s\", Reaching safepoint: %d ns, At safepoint: %d ns, Total: %d ns",
            pause.name(),
            pause.safepointNanos(),
            pause.nanos() - pause.safepointNanos(),
            pause.nanos());
    String on11 =
        format(
            "Total time for which application threads were stopped: %.7f seconds,"
                + " Stopping threads took: %.7f seconds",
            pause.nanos() / 1e9, pause.safepointNanos() / 1e9);
    return List.of(Line.info(end, "safepoint", on17), Line.info(end, "safepoint", on11));
  }

  static Line concurrentPhase(GcEvent.Phase phase, Dialect dialect) {
    String name = (phase.name().startsWith("Concurrent ") ? "" : "Concurrent ") + phase.name();
    String text = name + " " + Line.millis(phase.nanos());
    return Line.info(phase.start() + phase.nanos(), dialect.concurrentTags, phase.id(), text);
  }

  /** At debug level, as G1's are; at info, readers take the parts of a pause for events. */
  static Line pausePhase(GcEvent.Phase phase) {
    String text = "GC(" + phase.id() + ")   " + phase.name() + " " + Line.millis(phase.nanos());
    return new Line(phase.start() + phase.nanos(), "debug", "gc,phases", text);
  }

  static Line stall(GcEvent.Stall stall) {
    String text = stall.reason() + " " + Line.millis(stall.nanos());
    return Line.info(stall.start() + stall.nanos(), "gc,stall", text);
  }

  static Line decision(GcEvent.Decision decision) {
    return Line.info(
        decision.time(), "gc,ergo", decision.id(), decision.what() + ": " + decision.why());
  }

  private static String title(GcEvent.Pause pause) {
    String cause = pause.cause().isEmpty() ? "" : " (" + pause.cause() + ")";
    // GCViewer drops a pause whose name it does not know, but passes over words in parentheses.
    String name =
        pause.name().equals("Final Roots") ? "Final Update Refs (Final Roots)" : pause.name();
    return "Pause " + name + cause;
  }

  private static String sizes(GcEvent.Pause pause) {
    long capacity = pause.capacity();
    String before = Line.size(pause.usedBefore(), capacity);
    String after = Line.size(pause.usedAfter(), capacity);
    return before + "->" + after + "(" + Line.size(capacity, capacity) + ")";
  }
}
