package dev.tricolor.stress.internal.harness;

import dev.tricolor.stress.internal.race.RaceKind;
import java.util.List;
import java.util.Map;

/**
 * What {@link Stress} found.
 *
 * @param verdict "fault" or "none-found"
 * @param complete whether some test applies, and every one that does has an answer
 */
public record StressResult(
    int format, Config config, String verdict, boolean complete, Host host, List<Test> tests) {
  public static final int FORMAT = 1;

  /** Every effective choice. */
  public record Config(
      String collector,
      List<String> barriers,
      List<String> tests,
      long budgetMs,
      Map<String, Long> minRaced,
      Map<String, Object> settings) {}

  /** A race that shows on one kind of processor may not on another. */
  public record Host(String architecture, int cpus, String java) {}

  /**
   * One race.
   *
   * @param reason why it did not pass; empty if it did
   * @param raced the samples in which the two threads overlapped and nothing went wrong
   * @param outcomes how often each was seen
   */
  public record Test(
      String name,
      String summary,
      Status status,
      String reason,
      long samples,
      long raced,
      long faults,
      Map<String, Long> outcomes) {
    static Test without(RaceKind race, Status status, String reason) {
      return new Test(race.name(), race.summary(), status, reason, 0, 0, 0, Map.of());
    }
  }

  static StressResult of(Config config, Host host, List<Test> tests) {
    boolean fault = tests.stream().anyMatch(test -> test.status() == Status.FAULT);
    boolean complete =
        tests.stream().noneMatch(test -> test.status().isOpen())
            && tests.stream().anyMatch(test -> test.status() != Status.NOT_APPLICABLE);
    return new StressResult(FORMAT, config, fault ? "fault" : "none-found", complete, host, tests);
  }

  public boolean foundFault() {
    return verdict.equals("fault");
  }
}
