package dev.tricolor.bench.internal.run;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that one run measured: the stored form of a result, whose keys are these components' names.
 * Times and counts cover the timed iterations only.
 *
 * @param measurement false where checks slowed the run, so that its times say nothing
 * @param figures what the collector measured, combined as each figure asks
 * @param requests absent for a workload without requests
 * @param input absent unless the workload was read from a file
 * @param latency the curve of {@code requests}; empty without them
 * @param peakResidentBytes of the whole process, from its start; absent except on Linux
 * @param heapMap absent unless it was asked for
 */
public record RunResult(
    int format,
    Config config,
    boolean measurement,
    String checksum,
    List<Iteration> iterations,
    long collections,
    List<Collections> collectionsByCause,
    Durations pauses,
    Map<String, Durations> pausesByName,
    Durations timeToSafepoint,
    Map<String, Durations> pausePhases,
    Map<String, Durations> concurrentPhases,
    Map<String, Durations> stalls,
    Map<String, Double> figures,
    Decisions decisions,
    Throughput throughput,
    @Nullable Durations requests,
    Metadata metadata,
    Retained retained,
    @Nullable Input input,
    Host host,
    List<Percentile> latency,
    List<Window> utilisation,
    @Nullable Long peakResidentBytes,
    Build build,
    Timeline timeline,
    @Nullable HeapMap heapMap) {

  public static final int FORMAT = 1;

  /** Every effective choice, defaults included. Sizes are in bytes. A closed loop has no rate. */
  public record Config(
      String workload,
      Map<String, Object> parameters,
      String collector,
      List<String> barriers,
      long heapBytes,
      int threads,
      int warmup,
      int iterations,
      long seed,
      @Nullable Double rate,
      Map<String, Object> settings) {}

  /** CPU time is that of the whole process: mutators, collector, and the host's compiler. */
  public record Iteration(double wallMs, double cpuMs, long allocatedBytes) {}

  /** The latency that this share of the requests kept within. */
  public record Percentile(double percentile, double ms) {}

  /**
   * Minimum mutator utilisation over windows of one length, from 0 to 1.
   *
   * @param minimum the time left by pauses and by every mutator's stalls
   * @param pausesOnly the time left by pauses, which is all that a GC log would show
   */
  public record Window(double windowMs, double minimum, double pausesOnly) {}

  /** The collections of one kind that had one cause. */
  public record Collections(String kind, String cause, long count) {}

  /** How many choices the collector's policies explained, and the last of them. */
  public record Decisions(long count, List<Decision> latest) {}

  /** A choice, with its time since the heap was opened. */
  public record Decision(double atMs, String what, String why) {}

  /** Sums and rates over the timed iterations. */
  public record Throughput(
      double wallMs,
      double cpuMs,
      long allocatedBytes,
      double allocatedBytesPerSecond,
      double pausedPercent,
      @Nullable Double requestsPerSecond) {}

  /** The bytes of the side tables, in all and by name. */
  public record Metadata(long totalBytes, Map<String, Long> tables) {}

  /**
   * What a last collection of the whole heap left. Only traces have {@code inputBytes}, and only a
   * collector that reports leaks has {@code leakedObjects}.
   */
  public record Retained(
      long objects, long heapBytes, @Nullable Long inputBytes, @Nullable Long leakedObjects) {}

  /** A trace's allocations, or a dump's instances and arrays. */
  public record Input(long objects) {}

  /**
   * The JVM and machine, and the work of their own that fell into the timed iterations.
   *
   * @param otherCores the mean number of cores that other processes kept busy; absent except on
   *     Linux
   * @param disturbed whether that was enough to spoil a measurement; absent with it
   */
  public record Host(
      String jdk,
      String vm,
      String os,
      String cpu,
      int cores,
      long collections,
      long collectionMs,
      long compilationMs,
      List<String> slowedBy,
      @Nullable Double otherCores,
      @Nullable Boolean disturbed) {}
}
