package dev.tricolor.cli.internal.cost;

import dev.tricolor.bench.internal.cost.Contender;
import dev.tricolor.bench.internal.cost.CostJvms;
import dev.tricolor.bench.internal.cost.CostResult;
import dev.tricolor.bench.internal.cost.CostRun;
import dev.tricolor.bench.internal.cost.CostTable;
import dev.tricolor.cli.internal.options.BarrierOptions;
import dev.tricolor.cli.internal.options.Budget;
import dev.tricolor.cli.internal.options.CollectorOptions;
import dev.tricolor.cli.internal.options.HeapChoice;
import dev.tricolor.cli.internal.options.JsonOption;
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
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tricolor cost}. */
@Command(
    name = "cost",
    description = {
      "Measure what barriers cost a store, with JMH, against no barrier.",
      "Without --collector, each runs on a collector that has the parts it needs."
    })
public final class CostCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "NAME|FILE.java[,...]",
      description = "Barriers to compare. Each word, like --barrier, is one row.")
  List<String> rows = new ArrayList<>();

  @Mixin CollectorOptions options = new CollectorOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--two-threads",
      description = "Measure two threads whose cards share a cache line, and two whose do not.")
  boolean twoThreads;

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

  @Override
  public Integer call() {
    if (rounds == 1) {
      throw new BadInputException(
          "--rounds must be from 2 to 1000, not 1: one round has no interval");
    }
    OptionRange.require("--rounds", rounds, 2, 1000);
    OptionRange.require("--millis", millis, 10, 60_000);
    if (twoThreads && Runtime.getRuntime().availableProcessors() < 2) {
      throw new BadInputException("--two-threads needs two processors");
    }
    json.file();
    HeapChoice choice = options.choice();
    for (String setting : List.of("verify", "barrier-counters", "collect-every")) {
      if (choice.settings().containsKey(setting)) {
        throw new BadInputException("'" + setting + "' would spoil the measurement; leave it out");
      }
    }
    CostRun run =
        new CostRun(
            new CostResult.Config(rounds, millis, twoThreads, choice.settings()),
            new CostJvms(options.plugins().jars(), Budget.parse("--timeout", timeout)));
    List<Contender> subjects = subjects(choice);
    CostResult result;
    try (ProgressLine line = ProgressLine.onTerminal().orElse(null)) {
      result = run.run(subjects, line == null ? step -> {} : line::reached);
    }
    json.emit(result, () -> CostTable.of(result));
    return 0;
  }

  private List<Contender> subjects(HeapChoice choice) {
    BarrierOptions barriers = options.barrierOptions();
    List<List<String>> lists = new ArrayList<>(List.of(barriers.given()));
    rows.forEach(row -> lists.add(Plugins.split(row).toList()));
    lists.removeIf(List::isEmpty);
    if (lists.isEmpty()) {
      throw new BadInputException("name a barrier or a .java file, as in: tricolor cost card");
    }
    List<String> all = lists.stream().flatMap(List::stream).toList();
    List<Contender> subjects = new ArrayList<>();
    for (List<String> list : lists) {
      // A setting that some barrier declares is only for the rows that have it.
      Map<String, String> settings = new HashMap<>(choice.settings());
      declaredBy(all)
          .filter(name -> declaredBy(list).noneMatch(name::equals))
          .forEach(settings::remove);
      subjects.add(
          Contender.of(
              String.join(",", list),
              choice.collector(),
              list.stream().map(barriers::resolve).toList(),
              settings,
              Catalog.shared(choice.loader())));
    }
    return subjects;
  }

  private Stream<String> declaredBy(List<String> barriers) {
    return barriers.stream()
        .flatMap(name -> DeclaredSettings.of(options.barrierOptions().resolve(name)).stream())
        .map(each -> each.setting().name());
  }
}
