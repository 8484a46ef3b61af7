package dev.tricolor.bench.internal.run.log;

import dev.tricolor.event.GcEvent;
import java.util.List;

/** The lines by which a reader knows one of HotSpot's collectors, and fits its pauses together. */
class Dialect {
  /** Under the plain tag GCViewer refuses phases that it does not know. */
  final String concurrentTags;

  final List<Line> header;

  Dialect(String concurrentTags, Line... header) {
    this.concurrentTags = concurrentTags;
    this.header = List.of(header);
  }

  static Dialect of(String collector) {
    return switch (collector) {
      case "serial" -> new Dialect("gc", using("Serial"));
      case "parallel" -> new Dialect("gc", using("Parallel"));
      case "cms" -> new Dialect("gc", using("Concurrent Mark Sweep"));
      case "g1" -> new G1Dialect();
      case "shenandoah" -> new Dialect("gc,cycle", using("Shenandoah"));
      case "zgc" -> new ZgcDialect();
      case "generational-zgc", "lxr" -> new Dialect("gc,cycle");
      default -> new Dialect("gc");
    };
  }

  /** The line that names a collector. */
  static Line using(String name) {
    return Line.info(0, "gc", "Using " + name);
  }

  /** What comes just before a pause's own lines. */
  List<Line> before(GcEvent.Pause pause) {
    return List.of();
  }

  /** What comes just after them. */
  List<Line> after(GcEvent.Pause pause) {
    return List.of();
  }

  /** What follows the end of a collection. */
  List<Line> ended(GcEvent.Collected collected, long nanos) {
    return List.of();
  }

  /** What the log ends with. */
  List<Line> footer() {
    return List.of();
  }
}
