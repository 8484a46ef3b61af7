package dev.tricolor.bench.internal.run.log;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;

/** Reads the process's user and system time, which HotSpot logs after a pause. */
final class CpuClock {
  /** Linux counts in hundredths of a second, as the log does. */
  private static final long TICK_NANOS = 10_000_000;

  /** The place of the user time among the fields that follow the command's name. */
  private static final int USER_FIELD = 11;

  /** Nanoseconds of each kind. */
  record Times(long user, long system, long real) {
    Times since(Times earlier) {
      // A sum over threads falls when one of them ends.
      return new Times(
          Math.max(0, user - earlier.user),
          Math.max(0, system - earlier.system),
          real - earlier.real);
    }
  }

  private CpuClock() {}

  static Times read() {
    try (InputStream in = new FileInputStream("/proc/self/stat")) {
      String stat = new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1);
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", USER_FIELD + 3);
      return new Times(
          TICK_NANOS * Long.parseLong(fields[USER_FIELD]),
          TICK_NANOS * Long.parseLong(fields[USER_FIELD + 1]),
          System.nanoTime());
    } catch (IOException notLinux) {
      return sumOverThreads();
    }
  }

  private static Times sumOverThreads() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long user = 0;
    long total = 0;
    for (long thread : threads.getAllThreadIds()) {
      user += Math.max(0, threads.getThreadUserTime(thread));
      total += Math.max(0, threads.getThreadCpuTime(thread));
    }
    return new Times(user, total - user, System.nanoTime());
  }
}
