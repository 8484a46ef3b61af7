package dev.tricolor.bench.internal.run.meter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A reading of the CPU time that Linux has given to everything but this process and its finished
 * children. Time stolen by a hypervisor counts too.
 */
public record OtherLoad(long ticks, long nanos) {
  /** Other processes disturb a run if they keep more cores busy than this, unless a plan says. */
  public static final double USUAL_LIMIT = 0.2;

  private static final double NANOS_PER_TICK = 1e7;

  /** Linux counts in whole ticks, so two readings on an idle machine may be this far apart. */
  private static final long NOISE_TICKS = 3;

  /**
   * Starts a watch that tells how many cores the others have used since, where the system tells.
   */
  public static Supplier<Optional<Double>> watch() {
    Optional<OtherLoad> before = now();
    return () -> before.flatMap(then -> now().map(now -> now.coresSince(then)));
  }

  private static Optional<OtherLoad> now() {
    try {
      String machine = Files.readAllLines(Path.of("/proc/stat")).get(0);
      String own = Files.readString(Path.of("/proc/self/stat"));
      return Optional.of(parse(machine, own, System.nanoTime()));
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }

  static OtherLoad parse(String machine, String own, long nanos) {
    // After "cpu": user, nice, system, idle, iowait, irq, softirq, steal.
    long busy = sum(machine, 1, 2, 3, 6, 7, 8);
    // After the name, which may hold anything: user and system time, then those of the children.
    long ours = sum(own.substring(own.lastIndexOf(')') + 1), 11, 12, 13, 14);
    return new OtherLoad(busy - ours, nanos);
  }

  /**
   * The mean number of cores that the others have used since an earlier reading. What is too little
   * to tell from the rounding of the readings counts as none.
   */
  public double coresSince(OtherLoad earlier) {
    long used = ticks - earlier.ticks;
    return used <= NOISE_TICKS
        ? 0
        : (double) used * NANOS_PER_TICK / (double) (nanos - earlier.nanos);
  }

  private static long sum(String line, int... columns) {
    String[] words = line.strip().split("\\s+", -1);
    return Arrays.stream(columns).mapToLong(column -> Long.parseLong(words[column])).sum();
  }
}
