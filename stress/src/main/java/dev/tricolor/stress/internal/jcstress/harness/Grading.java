package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.RaceKind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.StateCase;
import org.openjdk.jcstress.infra.TestInfo;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestList;

/** Grades jcstress's counts by the outcomes that {@link Round} declares. */
final class Grading {
  /** How the outcome starts of a round that could not be set up, or that ran out of heap. */
  private static final String NOT_RUN = "idle: the round could not run";

  private Grading() {}

  static StressResult.Test grade(RaceKind race, TestResult result) {
    Map<String, Long> outcomes = new LinkedHashMap<>();
    result.getStateKeys().stream()
        .sorted(
            Comparator.comparingLong(result::getCount)
                .reversed()
                .thenComparing(Comparator.naturalOrder()))
        .forEach(outcome -> outcomes.put(outcome, result.getCount(outcome)));
    List<String> faults = select(outcomes, each -> each.expect() == Expect.FORBIDDEN);
    List<String> notes = select(outcomes, each -> each.expect() == Expect.ACCEPTABLE_INTERESTING);
    List<String> idle = select(outcomes, each -> each.description().equals(Round.IDLE));
    long raced =
        select(outcomes, each -> each.description().equals(Round.RACED)).stream()
            .mapToLong(result::getCount)
            .sum();
    Status status = Status.PASSED;
    String reason = "";
    if (!faults.isEmpty()) {
      status = Status.FAULT;
      reason = withoutKind(faults.get(0));
    } else if (result.status() != org.openjdk.jcstress.infra.Status.NORMAL) {
      status = Status.UNFINISHED;
      reason =
          "jcstress gave "
              + result.status()
              + ": "
              + result.getMessages().stream().limit(2).collect(Collectors.joining(": "));
    } else if (outcomes.keySet().stream().allMatch(outcome -> outcome.startsWith(NOT_RUN))) {
      status = Status.UNFINISHED;
      reason = idle.isEmpty() ? "no round ran" : withoutKind(idle.get(0));
    } else if (!notes.isEmpty()) {
      status = Status.NOTED;
      reason = withoutKind(notes.get(0));
    } else if (raced < race.minRaced()) {
      status = Status.TOO_FEW_SAMPLES;
      reason =
          raced
              + " rounds raced, and a pass needs "
              + race.minRaced()
              + (idle.isEmpty() ? "" : "; otherwise " + withoutKind(idle.get(0)));
    }
    return new StressResult.Test(
        race.name(),
        race.summary(),
        status,
        reason,
        result.getTotalCount(),
        raced,
        faults.stream().mapToLong(result::getCount).sum(),
        outcomes);
  }

  /** An outcome that matches no declared case is forbidden. */
  private static List<String> select(Map<String, Long> outcomes, Predicate<StateCase> wanted) {
    TestInfo info = TestList.getInfo(Round.class.getName());
    return outcomes.keySet().stream()
        .filter(
            outcome ->
                wanted.test(
                    info.cases().stream()
                        .filter(each -> each.matches(outcome))
                        .findFirst()
                        .orElseGet(info::unmatched)))
        .toList();
  }

  private static String withoutKind(String outcome) {
    return outcome.replaceFirst("^\\w+: ", "");
  }
}
