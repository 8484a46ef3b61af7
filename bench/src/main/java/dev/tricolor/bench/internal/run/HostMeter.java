package dev.tricolor.bench.internal.run;

import com.sun.management.OperatingSystemMXBean;
import dev.tricolor.bench.internal.run.meter.OtherLoad;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what the host JVM does for itself during the timed iterations. */
public final class HostMeter {
  private static final long LOOK_NANOS = 40_000_000;
  private static final int SETTLING_LOOKS = 25;

  private final OperatingSystemMXBean system =
      (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans();
  private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
  private long collections;
  private long collectionMs;
  private long compilationMs;
  private long cpuAtStart;
  private long collectAtBytes;
  private @Nullable Double otherCores;

  /**
   * Waits, for a second at most, until this process has all but stopped using the processor. By
   * then the host's compiler has done what the warm-up gave it, and competes with nothing that is
   * timed.
   */
  public void settle() {
    for (int look = 0; look < SETTLING_LOOKS; look++) {
      long before = system.getProcessCpuTime();
      LockSupport.parkNanos(LOOK_NANOS);
      if (system.getProcessCpuTime() - before < LOOK_NANOS / 2) {
        return;
      }
    }
  }

  /**
   * Between iterations: collects the host's own garbage, before it brings on a collection in the
   * timed part. It waits until there is some, since from JDK 21 on each compiled method is slow at
   * its first call after a collection, and a pause calls many for the first time.
   */
  void collectIfLittered() {
    if (hostHeapInUse() > collectAtBytes) {
      System.gc();
      collectAtBytes = hostHeapInUse() + Runtime.getRuntime().freeMemory() / 4;
    }
  }

  private static long hostHeapInUse() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  public void start() {
    accumulate(-1);
    cpuAtStart = system.getProcessCpuTime();
  }

  /**
   * Returns the process's CPU nanoseconds since the start, which Linux counts in steps of 10 ms.
   */
  public long stop() {
    long cpu = system.getProcessCpuTime() - cpuAtStart;
    accumulate(1);
    return cpu;
  }

  /**
   * Runs all the timed iterations, and notes what other processes use meanwhile. One long span is
   * measured far better than many short ones.
   */
  void watchOthersDuring(Runnable iterations) {
    Supplier<Optional<Double>> others = OtherLoad.watch();
    iterations.run();
    otherCores = others.get().orElse(null);
  }

  private void accumulate(int sign) {
    for (GarbageCollectorMXBean collector : collectors) {
      collections += sign * collector.getCollectionCount();
      collectionMs += sign * collector.getCollectionTime();
    }
    compilationMs += compiler == null ? 0 : sign * compiler.getTotalCompilationTime();
  }

  public RunResult.Host summary(List<String> slowedBy) {
    return new RunResult.Host(
        Runtime.version().toString(),
        System.getProperty("java.vm.vendor") + " " + System.getProperty("java.vm.name"),
        system.getName() + " " + system.getArch(),
        linuxFact("/proc/cpuinfo", "model name").orElse(system.getArch()),
        system.getAvailableProcessors(),
        collections,
        collectionMs,
        compilationMs,
        slowedBy,
        otherCores,
        otherCores == null ? null : otherCores > OtherLoad.USUAL_LIMIT);
  }

  /** The most physical memory that this process has held since it started. Only Linux tells. */
  public static @Nullable Long peakResidentBytes() {
    return linuxFact("/proc/self/status", "VmHWM:")
        .map(kilobytes -> 1024 * Long.parseLong(kilobytes.replaceAll("\\D", "")))
        .orElse(null);
  }

  private static Optional<String> linuxFact(String file, String name) {
    try (Stream<String> lines = Files.lines(Path.of(file), StandardCharsets.ISO_8859_1)) {
      return lines
          .filter(line -> line.startsWith(name))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }
}
