package dev.tricolor.bench.internal.run.log;

import dev.tricolor.event.GcEvent;
import java.util.List;

/** The lines by which a reader knows one of HotSpot's collectors, and fits its pauses together. */
interface Dialect {
  static Dialect of(String collector) {
    return switch (collector) {
      case "serial" -> new Named("Serial", "gc");
      case "parallel" -> new Named("Parallel", "gc");
      case "cms" -> new Named("Concurrent Mark Sweep", "gc");
      case "g1" -> new G1Dialect();
      case "shenandoah" -> new Named("Shenandoah", "gc,cycle");
      case "zgc" -> new ZgcDialect();
      default -> new Named("", "gc");
    };
  }

  List<Line> header();

  /** Under the plain tag GCViewer refuses phases that it does not know. */
  String concurrentTags();

  /** What comes just before a pause's own lines. */
  default List<Line> before(GcEvent.Pause pause) {
    return List.of();
  }

  /** What comes just after them. */
  default List<Line> after(GcEvent.Pause pause) {
    return List.of();
  }

  /** What follows the end of a collection. */
  default List<Line> ended(GcEvent.Collected collected, long nanos) {
    return List.of();
  }

  /** What the log ends with. */
  default List<Line> footer() {
    return List.of();
  }

  /**
   * A collector that needs nothing but HotSpot's name for it, which is empty if HotSpot lacks it.
   */
  record Named(String name, String concurrentTags) implements Dialect {
    @Override
    public List<Line> header() {
      return name.isEmpty() ? List.of() : List.of(Line.info(0, "gc", "Using " + name));
    }
  }
}
