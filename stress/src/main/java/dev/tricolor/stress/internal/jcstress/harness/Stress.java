package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.jcstress.race.RaceKind;
import dev.tricolor.support.internal.process.ShippedSetup;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Runs the races that apply to a subject, one JVM after another, within one budget.
 *
 * @param pluginPath the jars that the collector and its barriers come from
 * @param cpus how many threads can run at once
 */
public record Stress(
    Setup setup, List<RaceKind> races, Duration budget, List<Path> pluginPath, int cpus) {
  /** Kept back from the budget, for the last JVM to write its result. */
  private static final long RESERVE_MILLIS = 1_500;

  /** A JVM that gets less does no more than start. */
  private static final long MIN_MILLIS = 400;

  /** How long a JVM may overrun. To kill one that is only late would cost the run its verdict. */
  private static final long GRACE_MILLIS = 8_000;

  /**
   * Returns before the budget ends, unless the start-up or a JVM is late.
   *
   * @param startMillis when the budget began, by the wall clock
   * @param progress is told of each test as it ends
   */
  public StressResult run(long startMillis, Consumer<StressResult.Test> progress) {
    List<RaceKind> applying = races.stream().filter(race -> race.appliesTo(setup)).toList();
    // On a busy machine the start-up could take the whole of a short budget.
    long least = Math.min(budget.toMillis(), RESERVE_MILLIS + 2 * MIN_MILLIS);
    long deadline = Math.max(startMillis + budget.toMillis(), System.currentTimeMillis() + least);
    int weightLeft = applying.stream().mapToInt(RaceKind::weight).sum();
    List<StressResult.Test> tests = new ArrayList<>();
    for (RaceKind race : races) {
      StressResult.Test test;
      if (applying.contains(race)) {
        test = run(race, (double) race.weight() / weightLeft, deadline);
        weightLeft -= race.weight();
      } else {
        test = StressResult.Test.without(race, Status.NOT_APPLICABLE, race.otherwise());
      }
      tests.add(test);
      progress.accept(test);
    }
    return StressResult.of(
        new StressResult.Config(
            setup.collector(),
            setup.barrierNames(),
            races.stream().map(RaceKind::name).toList(),
            budget.toMillis(),
            races.stream()
                .collect(
                    Collectors.toMap(RaceKind::name, RaceKind::minRaced, Math::max, TreeMap::new)),
            DryRun.effectiveSettings(setup)),
        new StressResult.Host(System.getProperty("os.arch"), cpus, Runtime.version().toString()),
        tests);
  }

  private StressResult.Test run(RaceKind race, double share, long deadline) {
    long now = System.currentTimeMillis();
    long millis = (long) ((double) (deadline - RESERVE_MILLIS - now) * share);
    if (cpus < 2) {
      return StressResult.Test.without(race, Status.SKIPPED, "a race needs two CPUs");
    } else if (millis < MIN_MILLIS) {
      return StressResult.Test.without(race, Status.SKIPPED, "the budget leaves it no time");
    }
    return new RaceErrand(race.name(), new ShippedSetup(setup, pluginPath), now + millis)
        .fork(millis + GRACE_MILLIS);
  }
}
