package dev.tricolor.cli.internal.cost;

import dev.tricolor.bench.internal.cost.CostResult;
import dev.tricolor.bench.internal.cost.CostTable;
import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.fault.BadInputException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolor cost}. */
@Command(
    name = "cost",
    description = {
      "Measure what barriers cost a store, with JMH, against no barrier.",
      "Without --collector, each runs on a collector that has the parts it needs."
    })
public final class CostCommand implements Callable<Integer> {
  @Mixin CostOptions options = new CostOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--two-threads",
      description = "Measure two threads whose cards share a cache line, and two whose do not.")
  boolean twoThreads;

  @Override
  public Integer call() {
    if (twoThreads && Runtime.getRuntime().availableProcessors() < 2) {
      throw new BadInputException("--two-threads needs two processors");
    }
    json.file();
    CostResult result = options.measure(options.subjects(List.of()), twoThreads ? 2 : 1);
    json.emit(result, () -> CostTable.of(result));
    return 0;
  }
}
