package dev.tricolor.bench.internal.cost;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Asks the JVM which code runs the timed loop. No fixed warm-up is enough, because a collection
 * between two batches can take a thousand times as long as they do.
 */
final class TimedLoop {
  private static final String OPTIMISED = "4";
  private static final int BATCHES_BETWEEN_LOOKS = 8;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** A line of HotSpot's list of code: the compilation's number, its tier, and 0 for "in use". */
  private static final Pattern CODE =
      Pattern.compile("(?m)^(\\d+) (\\d) 0 " + Pattern.quote(Batch.class.getName() + ".pass("));

  private volatile OptionalInt atStart = OptionalInt.empty();

  /** Runs batches until the optimising compiler has done with the loop, or for a few seconds. */
  static void warm(Runnable batch) {
    // The first look loads much code. It comes after some batches, so as not to delay their
    // profile.
    OptionalInt now = OptionalInt.empty();
    OptionalInt before;
    long start = System.nanoTime();
    do {
      for (int i = 0; i < BATCHES_BETWEEN_LOOKS; i++) {
        batch.run();
      }
      before = now;
      now = optimisedCode();
    } while ((now.isEmpty() || !now.equals(before)) && System.nanoTime() - start < PATIENCE_NANOS);
  }

  void startIteration() {
    atStart = optimisedCode();
  }

  /** Whether the same optimised code has run since the last iteration started. */
  boolean wasSteady() {
    return atStart.isPresent() && atStart.equals(optimisedCode());
  }

  /**
   * The number of the first optimised compilation since the last that was not. One that enters in
   * the middle of the loop may come before or after it, and changes nothing.
   */
  static OptionalInt optimisedCode(String codeList) {
    List<MatchResult> inUse = CODE.matcher(codeList).results().toList();
    int lastPlain = numbers(inUse, false).max().orElse(0);
    return numbers(inUse, true).filter(number -> number > lastPlain).min();
  }

  private static IntStream numbers(List<MatchResult> codes, boolean optimised) {
    return codes.stream()
        .filter(code -> code.group(2).equals(OPTIMISED) == optimised)
        .mapToInt(code -> Integer.parseInt(code.group(1)));
  }

  private static OptionalInt optimisedCode() {
    try {
      ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
      return optimisedCode(
          String.valueOf(
              ManagementFactory.getPlatformMBeanServer()
                  .invoke(commands, "compilerCodelist", new Object[0], new String[0])));
    } catch (JMException notHotSpot) {
      return OptionalInt.empty();
    }
  }
}
