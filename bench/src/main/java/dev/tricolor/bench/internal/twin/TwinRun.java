package dev.tricolor.bench.internal.twin;

import dev.tricolor.bench.internal.run.Durations;
import dev.tricolor.bench.internal.run.HostMeter;
import dev.tricolor.bench.internal.run.RequestLatencies;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.HeapFault;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One twin, run and timed in this JVM just as the runner times a workload. */
public record TwinRun(
    String workload,
    Map<String, String> parameters,
    int threads,
    int warmup,
    int iterations,
    long seed) {

  /**
   * Its keys mean what they do in a workload's result, except that the host's collections are here
   * the thing measured.
   */
  public record Result(
      int format,
      String checksum,
      List<Iteration> iterations,
      @Nullable Durations requests,
      RunResult.Host host) {}

  /** CPU time is that of the whole process. */
  public record Iteration(double wallMs, double cpuMs) {}

  /** The workloads that have a twin. */
  public static List<String> workloads() {
    return Twins.names();
  }

  public Result run() {
    Twin twin = Twins.create(workload, new Settings(parameters));
    RequestLatencies latencies = new RequestLatencies(threads);
    HostMeter host = new HostMeter();
    Set<String> checksums = new LinkedHashSet<>();
    List<Iteration> timed = new ArrayList<>();
    try (Crew crew = new Crew(threads, seed, latencies)) {
      for (int i = 0; i < warmup; i++) {
        twin.prepare(crew);
        checksums.add(twin.iterate(crew));
        if (i == 0) {
          System.gc(); // As a workload's run does.
        }
      }
      latencies.setTimed(true);
      for (int i = 0; i < iterations; i++) {
        twin.prepare(crew);
        host.start();
        long start = System.nanoTime();
        String checksum = twin.iterate(crew);
        long wall = System.nanoTime() - start;
        timed.add(new Iteration(wall / 1e6, host.stop() / 1e6));
        checksums.add(checksum);
      }
    }
    if (checksums.size() != 1) {
      throw new HeapFault("the iterations gave different checksums: " + checksums);
    }
    Durations requests = latencies.summary().orElse(null);
    return new Result(1, checksums.iterator().next(), timed, requests, host.summary());
  }
}
