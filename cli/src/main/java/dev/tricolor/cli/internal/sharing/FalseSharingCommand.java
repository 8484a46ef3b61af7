package dev.tricolor.cli.internal.sharing;

import dev.tricolor.bench.internal.cost.CostResult;
import dev.tricolor.bench.internal.cost.CostRun;
import dev.tricolor.bench.internal.cost.StoreScenario;
import dev.tricolor.cli.internal.cost.CostOptions;
import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.cli.internal.options.Outputs;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.jcstress.harness.Stress;
import dev.tricolor.stress.internal.jcstress.harness.StressResult;
import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.race.Races;
import dev.tricolor.stress.internal.jcstress.race.RepeatedStores;
import dev.tricolor.stress.internal.jcstress.subject.Subject;
import dev.tricolor.stress.internal.sharing.Sharing;
import dev.tricolor.support.internal.text.OptionRange;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolor false-sharing}. */
@Command(
    name = "false-sharing",
    description = {
      "Show a card mark's writes, invalidations and time, on one cache line and on separate ones.",
      "With no barrier named, it compares card and cond-card."
    })
public final class FalseSharingCommand implements Callable<Integer> {
  /** Enough for one fork of jcstress. The count is the same in nearly every sample. */
  private static final Duration COUNTING = Duration.ofSeconds(3);

  @Mixin CostOptions options = new CostOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Measure 2, 4, 8 and so on up to N threads (default: the cores, at most 32).")
  @Nullable Integer threads;

  private final int cpus = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() {
    if (cpus < 2) {
      throw new BadInputException("false-sharing needs two processors");
    }
    int limit = Math.min(cpus, CostRun.MAX_THREADS);
    int most = Objects.requireNonNullElse(threads, limit);
    OptionRange.require("--threads", most, 2, limit);
    List<CostOptions.Row> subjects = options.subjects(List.of("card", "cond-card"));
    Outputs.refuseClashes(
        subjects.stream().flatMap(each -> each.given().stream()), json.file().stream());
    List<FalseSharingResult.Row> rows = new ArrayList<>();
    Map<Integer, CostResult> times = new TreeMap<>();
    for (int count : threadCounts(most)) {
      json.progress().println("Timing and counting " + count + " threads");
      CostResult timed = options.measure(subjects, count);
      times.put(count, timed);
      for (CostOptions.Row subject : subjects) {
        timed.costs().stream()
            .filter(cost -> cost.barrier().equals(subject.contender().label()))
            .filter(cost -> cost.collector().equals(subject.contender().setup().collector()))
            .forEach(cost -> rows.add(row(subject, count, cost)));
      }
    }
    FalseSharingResult result = new FalseSharingResult(FalseSharingResult.FORMAT, rows, times);
    json.emit(result, result::text);
    return 0;
  }

  /** The powers of two below the most, and then that. */
  static List<Integer> threadCounts(int most) {
    return Stream.concat(Stream.iterate(2, n -> n < most, n -> 2 * n), Stream.of(most)).toList();
  }

  private FalseSharingResult.Row row(CostOptions.Row subject, int count, CostResult.Cost cost) {
    // One line of the card table covers 64 cards of 512 bytes.
    int spacing = cost.scenario() == StoreScenario.ONE_LINE ? 512 : 64 * 512;
    Sharing sharing = new Sharing(count, spacing);
    Optional<StressResult.Test> counted =
        Races.ofDirtyCards(count)
            .map(race -> stress(subject, race, spacing))
            .filter(test -> test.samples() > 0);
    return new FalseSharingResult.Row(
        count,
        cost.barrier(),
        cost.collector(),
        cost.scenario(),
        counted.map(StressResult.Test::samples).orElse(0L),
        counted
            .map(test -> (double) RepeatedStores.writesIn(test.outcomes()) / test.samples() / count)
            .orElse(null),
        sharing.count(subject.choice().forRig(sharing.defaults())).invalidationsPerStore(),
        cost.nanos(),
        cost.overNone(),
        cost.unsettled());
  }

  private StressResult.Test stress(CostOptions.Row subject, Race race, int spacing) {
    Setup setup = subject.choice().forRig(Subject.DEFAULTS);
    List<String> apart = List.of("-D" + RepeatedStores.SPACING + "=" + spacing);
    StressResult.Test test =
        new Stress(
                setup,
                options.collectorOptions().propertiesOf(setup, subject.given()),
                List.of(race),
                new Stress.Terms(COUNTING, Optional.empty(), false, Optional.empty(), apart),
                cpus)
            .run(System.currentTimeMillis(), (pass, tier, name) -> {})
            .tests()
            .get(0);
    return switch (test.status()) {
      case FAULT -> throw new HeapFault(setup.title() + ": " + test.reason());
      case UNFINISHED -> throw new BadInputException("cannot count the writes: " + test.reason());
      default -> test;
    };
  }
}
