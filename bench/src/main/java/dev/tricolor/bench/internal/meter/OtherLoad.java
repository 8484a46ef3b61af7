package dev.tricolor.bench.internal.meter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * A reading of the CPU time that Linux has given to everything but this process and its finished
 * children. Time stolen by a hypervisor counts too.
 */
public record OtherLoad(long ticks, long nanos) {
  private static final double NANOS_PER_TICK = 1e7;

  /** Empty where there is no {@code /proc}. */
  public static Optional<OtherLoad> now() {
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

  /** The mean number of cores that the others have used since an earlier reading. */
  public double coresSince(OtherLoad earlier) {
    return Math.max(0, (ticks - earlier.ticks) * NANOS_PER_TICK / (nanos - earlier.nanos));
  }

  private static long sum(String line, int... columns) {
    String[] words = line.strip().split("\\s+", -1);
    return Arrays.stream(columns).mapToLong(column -> Long.parseLong(words[column])).sum();
  }
}
