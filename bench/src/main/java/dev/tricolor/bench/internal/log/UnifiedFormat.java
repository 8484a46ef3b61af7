package dev.tricolor.bench.internal.log;

import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.HeapDescription;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Words events as HotSpot's unified logging does, decorated with uptime, level and tags. */
final class UnifiedFormat {
  /** HotSpot prints megabytes, which would show every size of a smaller heap as 0M or so. */
  private static final long SMALL_HEAP = 8 << 20;

  /** Shenandoah's and ZGC's short pauses, which HotSpot logs without sizes. */
  private static final Pattern SIZELESS =
      Pattern.compile("(Init|Final) .*|(Mark|Relocate) (Start|End)");

  /**
   * HotSpot starts Shenandoah's evacuation in Final Mark, and readers know no other name for it.
   */
  private static final Map<String, String> ALIASES = Map.of("Init Evac", "Final Mark (Init Evac)");

  private UnifiedFormat() {}

  static String header(HeapDescription heap) {
    return line(0, "gc", "Using Tricolor " + heap.collector())
        + line(0, "gc,init", "Heap Max Capacity: " + size(heap.heapBytes(), heap.heapBytes()))
        + line(0, "gc,init", "Barriers: " + String.join(", ", heap.barriers()));
  }

  /** Whole lines, or nothing for an event that has no time of its own. */
  static String lines(GcEvent event, String collector) {
    if (event instanceof GcEvent.Pause pause) {
      return pause(pause);
    } else if (event instanceof GcEvent.Phase phase) {
      long end = phase.start() + phase.nanos();
      // The parts of a pause are at debug level, as G1's are; at info, readers take them for
      // events.
      return phase.concurrent()
          ? line(
              end,
              concurrentTags(collector),
              id(phase.id()) + concurrent(phase.name()) + " " + millis(phase.nanos()))
          : line(
              end,
              "debug",
              "gc,phases",
              id(phase.id()) + "  " + phase.name() + " " + millis(phase.nanos()));
    } else if (event instanceof GcEvent.Stall stall) {
      return line(
          stall.start() + stall.nanos(), "gc,stall", stall.reason() + " " + millis(stall.nanos()));
    } else if (event instanceof GcEvent.Decision decision) {
      return line(
          decision.time(), "gc,ergo", id(decision.id()) + decision.what() + ": " + decision.why());
    }
    return "";
  }

  private static String pause(GcEvent.Pause pause) {
    long end = pause.start() + pause.nanos();
    long capacity = pause.capacity();
    String cause = pause.cause().isEmpty() ? "" : " (" + pause.cause() + ")";
    String sizes =
        size(pause.usedBefore(), capacity)
            + "->"
            + size(pause.usedAfter(), capacity)
            + "("
            + size(capacity, capacity)
            + ")";
    String safepoint =
        String.format(
            Locale.ROOT,
            "Safepoint \"%s\", Reaching safepoint: %d ns, At safepoint: %d ns, Total: %d ns",
            pause.name(),
            pause.safepointNanos(),
            pause.nanos() - pause.safepointNanos(),
            pause.nanos());
    return line(
            end,
            "gc",
            id(pause.id())
                + "Pause "
                + ALIASES.getOrDefault(pause.name(), pause.name())
                + cause
                + (SIZELESS.matcher(pause.name()).matches() ? "" : " " + sizes)
                + " "
                + millis(pause.nanos()))
        + line(end, "safepoint", safepoint);
  }

  /** Under the plain tag a reader refuses phases that it does not know, as most of these are. */
  private static String concurrentTags(String collector) {
    return switch (collector) {
      case "g1" -> "gc,marking";
      case "shenandoah", "zgc" -> "gc,cycle";
      default -> "gc";
    };
  }

  private static String concurrent(String name) {
    return name.startsWith("Concurrent ") ? name : "Concurrent " + name;
  }

  private static String line(long nanos, String tags, String text) {
    return line(nanos, "info", tags, text);
  }

  private static String line(long nanos, String level, String tags, String text) {
    return String.format(Locale.ROOT, "[%.3fs][%s][%s] %s", nanos / 1e9, level, tags, text) + "\n";
  }

  private static String id(int id) {
    return "GC(" + id + ") ";
  }

  private static String millis(long nanos) {
    return String.format(Locale.ROOT, "%.3fms", nanos / 1e6);
  }

  private static String size(long bytes, long capacity) {
    return capacity < SMALL_HEAP ? (bytes >> 10) + "K" : (bytes >> 20) + "M";
  }
}
