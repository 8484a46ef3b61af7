package dev.tricolor.bench.internal.run.log;

import static dev.tricolor.support.internal.text.Prose.format;

/** A line of the log, with HotSpot's default decorations: uptime, level and tags. */
record Line(long nanos, String level, String tags, String text) {
  /** HotSpot prints megabytes, which would show every size of a smaller heap as 0M or so. */
  private static final long SMALL_HEAP = 8 << 20;

  static Line info(long nanos, String tags, String text) {
    return new Line(nanos, "info", tags, text);
  }

  /** A line about one collection. */
  static Line info(long nanos, String tags, int id, String text) {
    return info(nanos, tags, "GC(" + id + ") " + text);
  }

  static String millis(long nanos) {
    return format("%.3fms", nanos / 1e6);
  }

  static String size(long bytes, long capacity) {
    return capacity < SMALL_HEAP ? (bytes >> 10) + "K" : (bytes >> 20) + "M";
  }

  Line noLaterThan(long latest) {
    return new Line(Math.min(nanos, latest), level, tags, text);
  }

  /** The whole line, stamped no earlier than this. */
  String print(long earliest) {
    double seconds = Math.max(earliest, nanos) / 1e9;
    return format("[%.3fs][%s][%s] %s", seconds, level, tags, text) + "\n";
  }
}
