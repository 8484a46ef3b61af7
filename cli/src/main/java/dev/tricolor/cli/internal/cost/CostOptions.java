package dev.tricolor.cli.internal.cost;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.bench.internal.cost.Contender;
import dev.tricolor.bench.internal.cost.CostJvms;
import dev.tricolor.bench.internal.cost.CostResult;
import dev.tricolor.bench.internal.cost.CostRun;
import dev.tricolor.cli.internal.options.BarrierOptions;
import dev.tricolor.cli.internal.options.Budget;
import dev.tricolor.cli.internal.options.CollectorOptions;
import dev.tricolor.cli.internal.options.HeapChoice;
import dev.tricolor.cli.internal.run.ProgressLine;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.barrier.DeclaredSettings;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.support.internal.plugin.Plugins;
import dev.tricolor.support.internal.text.OptionRange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The mixin that says which barriers JMH is to time, and for how long. */
public final class CostOptions {
  @Parameters(
      paramLabel = "NAME|FILE.java[,...]",
      description = "Barriers to compare. Each word, like --barrier, is one row.")
  List<String> rows = new ArrayList<>();

  @Mixin CollectorOptions options = new CollectorOptions();

  @Option(names = "--rounds", paramLabel = "N", description = "JVMs for each figure; default 4.")
  int rounds = 4;

  @Option(
      names = "--millis",
      paramLabel = "N",
      description = "How long each JVM warms up, and then measures; default 300.")
  int millis = 300;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "How long a JVM may take beyond that before it counts as hung; default 30s.")
  String timeout = "30s";

  /**
   * One list of barriers, on the collector that was found for it.
   *
   * @param given the names and files, as the user gave them
   */
  public record Row(List<String> given, HeapChoice choice, Contender contender) {}

  /** Checks the options, and gives the user's rows, or else these. */
  public List<Row> subjects(List<String> usualRows) {
    if (rounds == 1) {
      throw new BadInputException(
          "--rounds must be from 2 to 1000, not 1: one round has no interval");
    }
    OptionRange.require("--rounds", rounds, 2, 1000);
    OptionRange.require("--millis", millis, 10, 60_000);
    HeapChoice choice = options.choice();
    for (String setting : List.of("verify", "barrier-counters", "collect-every")) {
      if (choice.settings().containsKey(setting)) {
        throw new BadInputException("'" + setting + "' would spoil the measurement; leave it out");
      }
    }
    BarrierOptions barriers = options.barrierOptions();
    List<List<String>> lists = new ArrayList<>(List.of(barriers.given()));
    rows.forEach(row -> lists.add(Plugins.split(row).toList()));
    lists.removeIf(List::isEmpty);
    if (lists.isEmpty()) {
      usualRows.forEach(row -> lists.add(List.of(row)));
    }
    if (lists.isEmpty()) {
      throw new BadInputException("name a barrier or a .java file, as in: tricolor cost card");
    }
    List<String> all = lists.stream().flatMap(List::stream).toList();
    List<Row> subjects = new ArrayList<>();
    for (List<String> list : lists) {
      // A setting that some barrier declares is only for the rows that have it.
      Map<String, String> settings = new HashMap<>(choice.settings());
      declaredBy(all)
          .filter(name -> declaredBy(list).noneMatch(name::equals))
          .forEach(settings::remove);
      List<NamedBarrier> resolved = list.stream().map(barriers::resolve).toList();
      Contender contender =
          Contender.of(
              String.join(",", list),
              choice.collector(),
              resolved,
              settings,
              Catalog.shared(choice.loader()));
      Optional<String> host = Optional.of(contender.setup().collector());
      subjects.add(
          new Row(list, new HeapChoice(host, resolved, settings, choice.loader()), contender));
    }
    return subjects;
  }

  /** Times the rows with this many threads. */
  public CostResult measure(List<Row> subjects, int threads) {
    CostRun run =
        new CostRun(
            new CostResult.Config(rounds, millis, threads > 1, options.settings().values()),
            threads,
            new CostJvms(options.plugins().jars(), Budget.parse("--timeout", timeout)));
    try (ProgressLine line = ProgressLine.onTerminal().orElse(null)) {
      return run.run(
          subjects.stream().map(Row::contender).toList(),
          line == null ? step -> {} : line::reached);
    }
  }

  public CollectorOptions collectorOptions() {
    return options;
  }

  private Stream<String> declaredBy(List<String> barriers) {
    return barriers.stream()
        .flatMap(name -> DeclaredSettings.of(options.barrierOptions().resolve(name)).stream())
        .map(each -> each.setting().name());
  }
}
