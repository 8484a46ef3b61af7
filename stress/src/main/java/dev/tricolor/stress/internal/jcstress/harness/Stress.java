package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.runtime.internal.barrier.KernelNeeds;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.subject.Subject;
import dev.tricolor.stress.internal.jcstress.subject.SubjectProperties;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.process.ErrandJvm;
import dev.tricolor.support.internal.process.Reply;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs the tests that apply to a subject under jcstress, within one budget.
 *
 * @param setup what the properties choose
 * @param cpus how many threads can run at once
 */
public record Stress(
    Setup setup, SubjectProperties properties, List<Race> races, Terms terms, int cpus) {
  /** jcstress's presets. */
  public static final List<String> PRESETS =
      List.of("sanity", "quick", "default", "tough", "stress");

  /** Kept back from the budget, to grade the tests and write the result. */
  private static final long RESERVE_MILLIS = 500;

  /** A fork that gets less does no more than start. */
  private static final long MIN_BUDGET_MILLIS = 400;

  /** For the harness itself to start and to end, on a busy machine. */
  private static final long HARNESS_MILLIS = 20_000;

  /**
   * How a run is to go.
   *
   * @param preset one of {@link #PRESETS}, which then says how long each test runs
   * @param keepGoing whether the other tests still run after a fault
   * @param report a directory for jcstress's pages
   * @param forkOptions further options of the forks' JVMs
   */
  public record Terms(
      Duration budget,
      Optional<String> preset,
      boolean keepGoing,
      Optional<Path> report,
      List<String> forkOptions) {
    /** Until the budget ends or a fault is found. */
    public static Terms within(Duration budget) {
      return new Terms(budget, Optional.empty(), false, Optional.empty(), List.of());
    }
  }

  /** Is told of each fork as it starts. */
  public interface Progress {
    void starts(int pass, String tier, String test);

    /** The run still has its result. */
    default void cannotReport(String why) {}
  }

  /**
   * Returns before the budget ends, unless the start-up or a fork is late.
   *
   * @param startMillis when the budget began, by the wall clock
   */
  public StressResult run(long startMillis, Progress progress) {
    Machine surveyed = Subject.survey(setup);
    KernelNeeds.require(setup.barriers());
    Map<String, StressResult.Test> tests = new HashMap<>();
    for (Race race : races) {
      obstacle(race, surveyed).ifPresent(test -> tests.put(race.name(), test));
    }
    List<Race> due = races.stream().filter(race -> !tests.containsKey(race.name())).toList();
    boolean pinned = false;
    if (!due.isEmpty() && terms.budget().toMillis() >= MIN_BUDGET_MILLIS) {
      HarnessErrand.Graded graded = launch(due, startMillis, progress);
      tests.putAll(graded.tests());
      pinned = graded.pinned();
      if (!graded.whyNoReport().isEmpty()) {
        progress.cannotReport(graded.whyNoReport());
      }
    }
    boolean stopped =
        !terms.keepGoing()
            && tests.values().stream().anyMatch(test -> test.status() == Status.FAULT);
    String notRun = stopped ? "the run stopped at the first fault" : "the budget leaves it no time";
    return StressResult.of(
        config(),
        new StressResult.Host(
            System.getProperty("os.arch"), cpus, Runtime.version().toString(), pinned),
        races.stream()
            .map(
                race ->
                    tests.getOrDefault(
                        race.name(), StressResult.Test.without(race, Status.SKIPPED, notRun)))
            .toList(),
        System.currentTimeMillis() - startMillis);
  }

  private Optional<StressResult.Test> obstacle(Race race, Machine surveyed) {
    int actors = race.fixture().actors();
    return race.fixture()
        .obstacleIn(surveyed)
        .map(reason -> StressResult.Test.without(race, Status.NOT_APPLICABLE, reason))
        .or(
            () ->
                Optional.of("it needs " + actors + " CPUs")
                    .filter(reason -> actors > cpus)
                    .map(reason -> StressResult.Test.without(race, Status.SKIPPED, reason)));
  }

  private HarnessErrand.Graded launch(List<Race> due, long startMillis, Progress progress) {
    List<Path> classPath = new ArrayList<>(new Plugins(List.of()).classPath());
    properties.ship(setup).ifPresent(classPath::add);
    long endMillis = startMillis + terms.budget().toMillis() - RESERVE_MILLIS;
    HarnessErrand errand =
        new HarnessErrand(
            due.stream().map(Race::name).toList(),
            Stream.concat(properties.options().stream(), terms.forkOptions().stream()).toList(),
            terms.preset().orElse(""),
            terms.keepGoing(),
            terms.report().map(directory -> directory.toAbsolutePath().toString()).orElse(""),
            endMillis);
    Reply<HarnessErrand.Graded> reply =
        new ErrandJvm(List.of("-Xmx256m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"), classPath)
            .run(
                errand,
                Math.max(0, endMillis - System.currentTimeMillis())
                    + Forks.TRIAL_ITERATIONS * HarnessErrand.ITERATION_MILLIS
                    + Forks.GRACE_MILLIS
                    + HARNESS_MILLIS,
                news -> {
                  String[] words = news.split(" ", 3);
                  progress.starts(Integer.parseInt(words[0]), words[1], words[2]);
                });
    if (reply instanceof Reply.Done<HarnessErrand.Graded> done) {
      return done.result();
    }
    // No barrier runs in that JVM, so this is the harness's own trouble.
    String reason =
        "jcstress could not run: "
            + (reply instanceof Reply.Missing<HarnessErrand.Graded> missing
                ? missing.reason()
                : reply instanceof Reply.Threw<HarnessErrand.Graded> threw
                    ? threw.thrown()
                    : "its JVM crashed");
    return new HarnessErrand.Graded(
        due.stream()
            .collect(
                Collectors.toMap(
                    Race::name,
                    race -> StressResult.Test.without(race, Status.UNFINISHED, reason))),
        false,
        "");
  }

  private StressResult.Config config() {
    return new StressResult.Config(
        setup.collector(),
        setup.barrierNames(),
        races.stream().map(Race::name).toList(),
        terms.budget().toMillis(),
        terms.preset().orElse(null),
        terms.keepGoing(),
        races.stream()
            .collect(Collectors.toMap(Race::name, Race::minRaced, Math::max, TreeMap::new)),
        DryRun.effectiveSettings(setup));
  }
}
