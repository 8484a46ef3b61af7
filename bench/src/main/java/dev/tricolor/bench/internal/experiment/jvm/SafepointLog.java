package dev.tricolor.bench.internal.experiment.jvm;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads pauses from {@code -Xlog:safepoint} of JDK 11 and later, and from Tricolor's own GC log.
 */
final class SafepointLog {
  /**
   * HotSpot stops the world for its compilers and locks too, and so does the JVM under Tricolor.
   */
  private static final Pattern COLLECTORS_OPERATION =
      Pattern.compile(".*(GC|Collect|CMS|G1|Shenandoah).*|[XZ][A-Z].*");

  private static final Pattern TOTAL = Pattern.compile("Safepoint \"([^\"]*)\".*Total: (\\d+) ns");
  private static final Pattern STAMP = Pattern.compile("\\[(\\d+)ns *\\]");
  private static final Pattern OPERATION_ON_11 = Pattern.compile("Entering safepoint region: (.*)");
  private static final Pattern TOTAL_ON_11 =
      Pattern.compile("threads were stopped: (\\d+[.,]\\d+) seconds");

  private static final Pattern JOINING = Pattern.compile("coalesced safepoint VM operation: (.*)");

  /** Older JDKs let waiting operations join a safepoint, which is named after the first alone. */
  private static final int ONE_OPERATION_SINCE = 17;

  private SafepointLog() {}

  /** The flag that makes a JDK write what {@link #ofHotSpot} reads. */
  static String flag(int jdk) {
    return "-Xlog:safepoint"
        + (jdk < ONE_OPERATION_SINCE ? ",vmthread=debug" : "")
        + ":stderr:timenanos";
  }

  /** From the request to stop until release, on the clock of {@code System.nanoTime}. */
  record Pause(long start, long end) {
    long nanos() {
      return end - start;
    }
  }

  /** The collector's pauses, in a log whose lines have the decoration {@code timenanos}. */
  static List<Pause> ofHotSpot(String log) {
    List<Pause> pauses = new ArrayList<>();
    boolean collects = false;
    for (String line : log.lines().toList()) {
      Matcher stamp = STAMP.matcher(line);
      Matcher total = TOTAL.matcher(line);
      Matcher entering = OPERATION_ON_11.matcher(line);
      Matcher stopped = TOTAL_ON_11.matcher(line);
      Matcher joining = JOINING.matcher(line);
      long nanos = -1;
      if (total.find()) {
        collects |= isCollectors(total.group(1));
        nanos = Long.parseLong(total.group(2));
      } else if (entering.find()) {
        collects = isCollectors(entering.group(1));
      } else if (joining.find()) {
        collects |= isCollectors(joining.group(1));
      } else if (stopped.find()) {
        nanos = Math.round(1e9 * Double.parseDouble(stopped.group(1).replace(',', '.')));
      }
      if (nanos >= 0 && collects && stamp.find()) {
        long end = Long.parseLong(stamp.group(1));
        pauses.add(new Pause(end - nanos, end));
      }
      collects &= nanos < 0;
    }
    return pauses;
  }

  private static boolean isCollectors(String operation) {
    return COLLECTORS_OPERATION.matcher(operation).matches();
  }

  /** The nanoseconds of each pause. */
  static List<Long> ofTricolor(String log) {
    return TOTAL.matcher(log).results().map(line -> Long.parseLong(line.group(2))).toList();
  }
}
