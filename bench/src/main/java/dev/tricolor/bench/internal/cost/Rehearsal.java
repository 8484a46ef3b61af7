package dev.tricolor.bench.internal.cost;

import dev.tricolor.heap.HeapBuilder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Runs a scenario once in this JVM, verifying and counting. So a faulty barrier gets a report and
 * not a crashed fork, and a result can say which path it timed.
 */
final class Rehearsal {
  private Rehearsal() {}

  /** Slow paths for each store, unless the counters cannot tell for one of the barriers. */
  static Optional<Double> slowPathsPerStore(Subject subject, Scenario scenario) {
    boolean aged =
        List.of(Scenario.YOUNG, Scenario.OLD_AGAIN, Scenario.OLD_FIRST).contains(scenario);
    HeapBuilder builder = (aged ? subject.with(Probes.OF_GENERATIONS) : subject).builder(scenario);
    builder.set("verify", "on").set("barrier-counters", "on");
    try (Staging staging = new Staging(builder, scenario)) {
      staging.populate();
      if (scenario.threads() > 1) {
        staging.pair();
      }
      staging.prepare();
      staging.batch().run();
      staging.prepare();
      Map<String, Long> before = staging.heap().barrierCounts();
      staging.batch().run();
      Map<String, Long> after = staging.heap().barrierCounts();
      staging.check();
      if (aged) {
        staging.checkAges(Probes.generations());
      }
      long slow = named(after, "SlowPaths").sum() - named(before, "SlowPaths").sum();
      return named(after, "SlowPaths").count() == named(after, "Executions").count()
          ? Optional.of((double) slow / scenario.stores())
          : Optional.empty();
    }
  }

  private static LongStream named(Map<String, Long> counts, String suffix) {
    return counts.entrySet().stream()
        .filter(count -> count.getKey().endsWith(suffix))
        .mapToLong(Map.Entry::getValue);
  }
}
