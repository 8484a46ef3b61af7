package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.Race;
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
 * @param complete whether some test has an answer, and so has every one that applies and for which
 *     the machine has enough CPUs
 * @param elapsedMs from the start of the command to the verdict
 */
public record StressResult(
    int format,
    Config config,
    @Nullable String verdict,
    @Nullable String whyNoVerdict,
    boolean complete,
    long elapsedMs,
    Host host,
    List<Test> tests) {
  public static final int FORMAT = 1;

  /** Every effective choice. */
  public record Config(
      String collector,
      List<String> barriers,
      List<String> tests,
      long budgetMs,
      @Nullable String preset,
      boolean keepGoing,
      Map<String, Long> minRaced,
      Map<String, Object> settings) {}

  /** A race that shows on one kind of processor may not on another. */
  public record Host(String architecture, int cpus, String java, boolean pinned) {}

  /** One line of jcstress's table of outcomes. */
  public record Row(String outcome, long samples, String expect, String description)
      implements Serializable {}

  /**
   * One race.
   *
   * @param reason why it did not pass; empty if it did
   * @param raced the samples in which the actors overlapped and nothing went wrong
   * @param outcomes how often each was seen
   * @param table the same, with what the test says of each
   * @param tiers the samples under each compiler
   */
  public record Test(
      String name,
      String summary,
      String className,
      int actors,
      Status status,
      String reason,
      long samples,
      long raced,
      long faults,
      Map<String, Long> outcomes,
      List<Row> table,
      Map<String, Long> tiers)
      implements Serializable {
    static Test without(Race race, Status status, String reason) {
      return new Test(
          race.name(),
          race.summary(),
          race.test().getName(),
          race.fixture().actors(),
          status,
          reason,
          0,
          0,
          0,
          Map.of(),
          List.of(),
          Map.of());
    }
  }

  static StressResult of(Config config, Host host, List<Test> tests, long elapsedMs) {
    boolean fault = tests.stream().anyMatch(test -> test.status() == Status.FAULT);
    boolean complete =
        open(tests, host).isEmpty()
            && tests.stream()
                .anyMatch(
                    test -> test.status() != Status.NOT_APPLICABLE && !test.status().isOpen());
    String whyNone = fault ? null : obstacle(tests).orElse(null);
    String verdict = fault ? "fault" : whyNone == null ? "none-found" : null;
    return new StressResult(FORMAT, config, verdict, whyNone, complete, elapsedMs, host, tests);
  }

  /** The tests that apply and that this machine could run, and that yet have no answer. */
  public static List<Test> open(List<Test> tests, Host host) {
    return tests.stream()
        .filter(test -> test.status().isOpen() && test.actors() <= host.cpus())
        .toList();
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
