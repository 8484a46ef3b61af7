package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.RaceKind;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Stress} found.
 *
 * @param verdict "fault" or "none-found"; null if the run could not tell
 * @param whyNoVerdict null if there is a verdict
 * @param complete whether some test applies, and every one that does has an answer
 */
public record StressResult(
    int format,
    Config config,
    @Nullable String verdict,
    @Nullable String whyNoVerdict,
    boolean complete,
    Host host,
    List<Test> tests) {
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
      Map<String, Long> outcomes)
      implements Serializable {
    static Test without(RaceKind race, Status status, String reason) {
      return new Test(race.name(), race.summary(), status, reason, 0, 0, 0, Map.of());
    }
  }

  static StressResult of(Config config, Host host, List<Test> tests) {
    boolean fault = tests.stream().anyMatch(test -> test.status() == Status.FAULT);
    boolean complete =
        tests.stream().noneMatch(test -> test.status().isOpen())
            && tests.stream().anyMatch(test -> test.status() != Status.NOT_APPLICABLE);
    String whyNone = fault ? null : obstacle(tests).orElse(null);
    String verdict = fault ? "fault" : whyNone == null ? "none-found" : null;
    return new StressResult(FORMAT, config, verdict, whyNone, complete, host, tests);
  }

  /** What keeps a run without a fault from being a clean one. */
  private static Optional<String> obstacle(List<Test> tests) {
    Optional<Test> unfinished = first(tests, Status.UNFINISHED);
    if (unfinished.isPresent()) {
      return unfinished.map(test -> "test " + test.name() + " did not finish: " + test.reason());
    } else if (tests.stream().anyMatch(test -> test.samples() > 0)) {
      return Optional.empty();
    }
    return first(tests, Status.SKIPPED)
        .map(test -> "every test that applies was skipped: " + test.reason());
  }

  private static Optional<Test> first(List<Test> tests, Status status) {
    return tests.stream().filter(test -> test.status() == status).findFirst();
  }

  public boolean foundFault() {
    return "fault".equals(verdict);
  }
}
