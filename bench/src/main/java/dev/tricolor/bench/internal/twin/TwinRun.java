package dev.tricolor.bench.internal.twin;

import dev.tricolor.bench.internal.run.Durations;
import dev.tricolor.bench.internal.run.HostMeter;
import dev.tricolor.bench.internal.run.RequestLatencies;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.workload.internal.twin.Twin;
import dev.tricolor.workload.internal.twin.TwinStage;
import dev.tricolor.workload.internal.twin.Twins;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One twin, run and timed in this JVM just as the runner times a workload.
 *
 * @param rate requests a second; 0 is a closed loop
 */
public record TwinRun(
    String workload,
    Map<String, String> parameters,
    int threads,
    int warmup,
    int iterations,
    long seed,
    long rate) {

  /** Its keys mean what they do in a workload's result. */
  public record Result(
      int format,
      Config config,
      String checksum,
      List<Iteration> iterations,
      Counted counted,
      @Nullable Durations requests,
      List<RunResult.Percentile> latency,
      @Nullable Long peakResidentBytes,
      @Nullable Retained retained) {}

  /** What the JVM says that it had, with defaults. The settings are HotSpot's flags. */
  public record Config(
      Map<String, Object> parameters,
      String collector,
      boolean generational,
      Map<String, String> settings) {}

  /** The collections of each of the collector's beans, in a span around the timed iterations. */
  public record Counted(long startNanos, long endNanos, Map<String, Long> collections) {}

  private record Timed(List<Iteration> iterations, Counted counted) {}

  /** CPU time is that of the whole process. The start places it in HotSpot's log. */
  public record Iteration(long startNanos, double wallMs, double cpuMs) {}

  /**
   * The heap in use after a last full collection, with the few megabytes that are the JVM's own.
   */
  public record Retained(long heapBytes) {}

  public Result run() {
    Settings given = new Settings(parameters);
    Twin twin = Twins.create(workload, given);
    RequestLatencies latencies = new RequestLatencies(threads);
    Set<String> checksums = new LinkedHashSet<>();
    CollectorBeans beans = new CollectorBeans();
    Timed timed = iterate(twin, beans, latencies, checksums);
    Long resident = HostMeter.peakResidentBytes();
    Retained retained = retained(twin, beans.collector());
    if (checksums.size() != 1) {
      throw new HeapFault("the iterations gave different checksums: " + checksums);
    } else if (rate > 0 && latencies.summary().isEmpty()) {
      throw new BadInputException("a rate needs requests, and " + workload + " makes none");
    }
    Map<String, Object> effective = new LinkedHashMap<>();
    given.effective().forEach(each -> effective.put(each.setting().name(), each.value()));
    return new Result(
        1,
        new Config(effective, beans.collector(), beans.isGenerational(), VmFlags.inEffect()),
        checksums.iterator().next(),
        timed.iterations(),
        timed.counted(),
        latencies.summary().orElse(null),
        latencies.curve(),
        resident,
        retained);
  }

  /** Absent where a flag keeps {@code System.gc} from collecting the whole heap. */
  private static @Nullable Retained retained(Twin twin, String collector) {
    if (VmFlags.isOn("DisableExplicitGC")
        || (VmFlags.isOn("ExplicitGCInvokesConcurrent") && collector.matches("g1|cms"))) {
      return null;
    }
    try {
      // HotSpot's Serial leaves dead space in three of four full collections.
      long least = Long.MAX_VALUE;
      for (int i = collector.equals("serial") ? 4 : 1; i > 0; i--) {
        System.gc();
        least = Math.min(least, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
      }
      return new Retained(least);
    } finally {
      Reference.reachabilityFence(twin);
    }
  }

  private Timed iterate(
      Twin twin, CollectorBeans beans, RequestLatencies latencies, Set<String> checksums) {
    HostMeter host = new HostMeter();
    List<Iteration> timed = new ArrayList<>();
    long countingFrom = 0;
    Map<String, Long> before = Map.of();
    try (TwinStage stage = new TwinStage(threads, seed, (double) rate, latencies)) {
      for (int i = -warmup; i < iterations; i++) {
        if (i == 0) {
          if (warmup > 0) {
            host.settle();
          }
          countingFrom = System.nanoTime();
          before = beans.counts();
        }
        latencies.setTimed(i >= 0);
        twin.prepare(stage);
        stage.restartArrivals();
        host.start();
        long start = System.nanoTime();
        String checksum = twin.iterate(stage);
        long wall = System.nanoTime() - start;
        long cpu = host.stop();
        checksums.add(checksum);
        if (i >= 0) {
          timed.add(new Iteration(start, wall / 1e6, cpu / 1e6));
        } else if (i == -warmup) {
          System.gc(); // As a workload's run does.
        }
      }
    }
    Map<String, Long> counts = beans.counts();
    long countingTo = System.nanoTime();
    before.forEach((bean, count) -> counts.merge(bean, -count, Long::sum));
    return new Timed(timed, new Counted(countingFrom, countingTo, counts));
  }
}
