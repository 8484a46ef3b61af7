package dev.tricolor.stress.internal.soak;

import java.util.List;
import java.util.Map;

/**
 * The totals of a soak.
 *
 * @param verdict "fault" or "none-found"
 * @param runs those that ended with the right checksum
 * @param exhausted runs that ended cleanly for lack of room, before a larger heap was tried
 */
public record SoakResult(
    int format,
    Config config,
    String verdict,
    double seconds,
    long runs,
    long exhausted,
    long collections,
    long allocatedBytes,
    Map<String, Long> runsByCollector,
    List<Failure> failures) {
  public static final int FORMAT = 1;

  /** The collectors that were drawn from, and any barriers and settings given for all runs. */
  public record Config(
      List<String> collectors,
      List<String> options,
      long seed,
      double budgetSeconds,
      double timeoutSeconds) {}

  /** A command for a POSIX shell, and what went wrong when it ran. */
  public record Failure(String command, String what) {}
}
