package dev.tricolor.bench.internal.cost;

import dev.tricolor.bench.internal.experiment.stats.Mean;
import dev.tricolor.bench.internal.run.HostMachine;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of what barriers cost.
 *
 * @param percentile of the times of a JVM's batches, which is taken as its figure
 * @param otherCores the cores that other processes used meanwhile, where the system tells
 * @param cautions sentences about what the figures leave out, or what slowed them
 */
public record CostResult(
    int format,
    Config config,
    int percentile,
    HostMachine machine,
    @Nullable Double otherCores,
    List<String> cautions,
    List<Cost> costs) {
  static final int FORMAT = 1;

  /** What was asked for: JVMs for each figure, how long each measures, and the user's settings. */
  public record Config(int rounds, int millis, boolean twoThreads, Map<String, String> settings) {}

  /**
   * Nanoseconds for each store, in one scenario.
   *
   * @param settings every effective one
   * @param slowPathsPerStore of all the barriers together, unless that of one is unknown
   * @param slowPathsByBarrier the same for each by its name
   * @param rounds one value from each JVM
   * @param overNone less the same round's time with no barrier; null for that baseline itself
   * @param overBuiltIn for a source file, the same against the built-in barrier of the same class
   * @param unsettled whether there are doubts, so that these figures should not be quoted
   */
  public record Cost(
      String barrier,
      String collector,
      StoreScenario scenario,
      Map<String, Object> settings,
      @Nullable Double slowPathsPerStore,
      Map<String, Optional<Double>> slowPathsByBarrier,
      List<Double> rounds,
      Mean nanos,
      @Nullable Mean overNone,
      @Nullable Mean overBuiltIn,
      boolean unsettled,
      List<Doubt> doubts) {}
}
