package dev.tricolor.stress.internal.conformance;

import java.util.List;
import java.util.Map;

/**
 * What the suite found.
 *
 * @param verdict "fault" or "none-found"
 * @param setups those that passed every case
 * @param passed how often each case passed; 0 if the collector's traits ruled it out
 * @param failures at most one, because the suite stops there
 */
public record ConformanceResult(
    int format,
    String collector,
    long seed,
    String verdict,
    List<String> setups,
    Map<String, Integer> passed,
    List<FailedCase> failures) {
  static final int FORMAT = 1;

  /** A case that failed, with all the settings of its heap, and a command for a POSIX shell. */
  public record FailedCase(
      String name, String setup, Map<String, String> settings, String what, String command) {}

  public String text() {
    StringBuilder text = new StringBuilder();
    for (FailedCase failure : failures) {
      text.append("FAILED: ").append(failure.name()).append(", on ").append(failure.setup());
      text.append("\n  ").append(failure.what()).append("\n  seed ").append(seed);
      failure.settings().forEach((name, value) -> text.append(", " + name + "=" + value));
      text.append("\nRepeat: ").append(failure.command()).append('\n');
    }
    if (failures.isEmpty()) {
      text.append("Collector " + collector + " passed in " + setups.size());
      text.append((setups.size() == 1 ? " setup" : " setups") + " (seed " + seed + ")\n");
      passed.forEach(
          (name, runs) ->
              text.append(
                  "  " + name + ": " + (runs > 0 ? runs : "ruled out by its traits") + "\n"));
    }
    return text.toString();
  }
}
