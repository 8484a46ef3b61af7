package dev.tricolor.bench.internal.cost;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.internal.jit.Inlining;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Has JMH measure one scenario of one subject, in a JVM of its own. */
final class Fork {
  private static final int WARM_UPS = 2;

  static {
    // A result records what other processes used, which says more than JMH's lock file.
    System.setProperty("jmh.ignoreLock", "true");
  }

  private Fork() {}

  /**
   * Which of a JVM's batches gives its figure. Every batch does the same work, so with one thread
   * all that slows one down is a disturbance, and a fast one is taken. With two, a batch is fast
   * when the other thread was held up, so the median is taken.
   */
  static int percentile(int threads) {
    return threads == 1 ? 5 : 50;
  }

  /** Nanoseconds for each store of a thread, after a warm-up that is as long as the measurement. */
  static double measure(Map<String, String> shipment, Scenario scenario, int millis) {
    String method = scenario.threads() == 1 ? ".oneThread" : ".twoThreads";
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(StoreBenchmark.class.getName() + method))
            .param("scenario", scenario.name())
            .mode(Mode.SampleTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .threads(scenario.threads())
            .warmupIterations(WARM_UPS)
            .warmupTime(TimeValue.milliseconds(millis / WARM_UPS))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(millis))
            .forks(1)
            // The last keeps the warm-up from ending while the timed code waits to be compiled.
            .jvmArgs(
                "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=BackgroundCompilation," + Batch.class.getName() + "::*,false")
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    List<String> more = new ArrayList<>(Inlining.flags());
    if (Runtime.version().feature() >= 23) {
      // JMH uses sun.misc.Unsafe, and every fork would print a warning.
      more.add("--sun-misc-unsafe-memory-access=allow");
    }
    options.jvmArgsAppend(more.toArray(String[]::new));
    shipment.forEach(options::param);
    try {
      return new Runner(options.build())
              .runSingle()
              .getPrimaryResult()
              .getStatistics()
              .getPercentile(percentile(scenario.threads()))
          / scenario.stores();
    } catch (RunnerException e) {
      Throwable[] causes = Objects.requireNonNullElse(e.getCause(), e).getSuppressed();
      throw new HeapFault(
          "the benchmark's JVM failed in scenario " + scenario, causes.length > 0 ? causes[0] : e);
    }
  }
}
