package dev.tricolor.bench.internal.run.log;

import dev.tricolor.event.GcEvent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * GCToolKit finds ZGC's pauses only between two "Garbage Collection" lines, and keeps one pause of
 * each of three names from such a bracket. So every pause is put in a bracket that has room for it.
 *
 * <p>HotSpot tags these lines {@code gc,start} and {@code gc}. GCViewer would then add a cycle's
 * pauses up into one, so here they have tags that it skips.
 */
final class ZgcDialect extends Dialect {
  private static final String TAGS = "gc,cycle";
  private static final String NAME = "The Z Garbage Collector";

  /** The pauses in the open bracket. */
  private final List<GcEvent.Pause> bracketed = new ArrayList<>();

  ZgcDialect() {
    super(TAGS, Line.info(0, "gc,init", "Initializing " + NAME), using(NAME));
  }

  @Override
  List<Line> before(GcEvent.Pause pause) {
    List<Line> lines = new ArrayList<>();
    if (bracketed.stream().anyMatch(p -> p.id() != pause.id() || p.name().equals(pause.name()))) {
      lines.add(close(pause.start(), pause.usedBefore()));
    }
    if (bracketed.isEmpty()) {
      lines.add(Line.info(pause.start(), TAGS, pause.id(), title(pause)));
    }
    bracketed.add(pause);
    return lines;
  }

  /** HotSpot's ZGC has no full pause. To leave the longest pause out would flatter ours. */
  @Override
  List<Line> after(GcEvent.Pause pause) {
    if (pause.cause().isEmpty()) {
      return List.of();
    }
    long end = pause.start() + pause.nanos();
    String alias = pause.name() + ", counted as Pause Mark Start " + Line.millis(pause.nanos());
    return List.of(Line.info(end, TAGS, pause.id(), alias), close(end, pause.usedAfter()));
  }

  @Override
  List<Line> ended(GcEvent.Collected collected, long nanos) {
    GcEvent.Pause last = last();
    return last != null && last.id() == collected.id()
        ? List.of(close(nanos, collected.used()))
        : List.of();
  }

  @Override
  List<Line> footer() {
    GcEvent.Pause last = last();
    return last == null ? List.of() : List.of(close(last.start() + last.nanos(), last.usedAfter()));
  }

  private GcEvent.@Nullable Pause last() {
    return bracketed.isEmpty() ? null : bracketed.get(bracketed.size() - 1);
  }

  private Line close(long nanos, long used) {
    GcEvent.Pause first = bracketed.get(0);
    bracketed.clear();
    String change =
        share(first.usedBefore(), first.capacity()) + "->" + share(used, first.capacity());
    return Line.info(nanos, TAGS, first.id(), title(first) + " " + change);
  }

  private static String title(GcEvent.Pause first) {
    return "Garbage Collection (" + (first.cause().isEmpty() ? "Concurrent" : first.cause()) + ")";
  }

  private static String share(long bytes, long capacity) {
    return Line.size(bytes, capacity) + "(" + Math.round(100.0 * bytes / capacity) + "%)";
  }
}
