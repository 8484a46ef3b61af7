package dev.tricolor.bench.internal.cost;

import dev.tricolor.runtime.internal.jit.Inlining;
import dev.tricolor.support.internal.process.Errand;
import dev.tricolor.support.internal.process.ShippedSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.CompilerHints;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/**
 * Has JMH measure one scenario of one subject, after a warm-up that is as long as the measurement.
 * JMH's own forks would inherit the environment's options, so it runs unforked in a JVM of ours.
 */
record JmhRun(ShippedSetup shipment, StoreScenario scenario, int threads, int millis)
    implements Errand<Timing> {
  private static final int WARM_UPS = 2;

  /** What JMH 1.37 adds to the generated hints, on a JDK whose compiler has blackholes. */
  private static final List<String> BLACKHOLE_HINTS =
      List.of(
          "inline,org/openjdk/jmh/infra/Blackhole.consume",
          "dontinline,org/openjdk/jmh/infra/Blackhole.consumeCPU",
          "blackhole,org/openjdk/jmh/infra/Blackhole.consumeCompiler");

  /**
   * Which of a JVM's batches gives its figure. Every batch does the same work, so with one thread
   * all that slows one down is a disturbance, and a fast one is taken. With more, a batch is fast
   * when another thread was held up, so the median is taken.
   */
  static int percentile(int threads) {
    return threads == 1 ? 5 : 50;
  }

  /** Ours, and those that JMH would give a fork of its own. */
  static List<String> jvmOptions() {
    List<String> options =
        new ArrayList<>(
            List.of(
                "-XX:+UseSerialGC",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:+UnlockExperimentalVMOptions",
                "-DcompilerBlackholesEnabled=true",
                // A result records what other processes used, which says more than a lock file.
                "-Djmh.ignoreLock=true"));
    options.addAll(Inlining.flags());
    List<String> commands = new ArrayList<>(BLACKHOLE_HINTS);
    commands.addAll(CompilerHints.defaultList().get());
    // This keeps the warm-up from ending while the timed code waits to be compiled.
    commands.add("BackgroundCompilation," + Batch.class.getName() + "::*,false");
    // Inlined, the loop would be compiled again much later, from a profile that the staging's own
    // stores have changed. A figure would then depend on how long its JVM ran.
    commands.add("dontinline," + Batch.class.getName() + "::pass");
    commands.forEach(command -> options.add("-XX:CompileCommand=" + command));
    if (Runtime.version().feature() >= 23) {
      // JMH uses sun.misc.Unsafe.
      options.add("--sun-misc-unsafe-memory-access=allow");
    }
    return options;
  }

  @Override
  public Timing run() throws Exception {
    StoreBenchmark.Assignment assignment = StoreBenchmark.assign(shipment, scenario);
    try {
      Statistics batches = new Runner(options()).runSingle().getPrimaryResult().getStatistics();
      return new Timing(
          batches.getPercentile(percentile(threads)) / scenario.stores(),
          batches.getN(),
          assignment.loop().wasSteady(),
          List.copyOf(assignment.slowedBy()));
    } catch (RunnerException e) {
      // What the benchmark threw hangs, suppressed, on the cause.
      for (Throwable thrown : Objects.requireNonNullElse(e.getCause(), e).getSuppressed()) {
        if (thrown instanceof Error error) {
          throw error;
        } else if (thrown instanceof Exception exception) {
          throw exception;
        }
      }
      throw e;
    }
  }

  private Options options() {
    String method = threads == 1 ? ".oneThread" : ".severalThreads";
    return new OptionsBuilder()
        .include(Pattern.quote(StoreBenchmark.class.getName() + method))
        .mode(Mode.SampleTime)
        .timeUnit(TimeUnit.NANOSECONDS)
        .threads(threads)
        .warmupIterations(WARM_UPS)
        .warmupTime(TimeValue.milliseconds(millis / WARM_UPS))
        .measurementIterations(1)
        .measurementTime(TimeValue.milliseconds(millis))
        .forks(0)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
        .build();
  }
}
