package dev.tricolor.cli.internal.check;

import dev.tricolor.cli.internal.options.Budget;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.model.MemoryModel;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for how far {@code check} searches. */
final class BoundsOptions {
  @Option(
      names = "--memory",
      paramLabel = "sc|tso|pso|arm",
      description = "The weakest memory model to search, with all stronger ones (default: arm).")
  @Nullable String memory;

  @Option(
      names = "--budget",
      paramLabel = "TIME",
      description = "How long to search (default: 20s).")
  @Nullable String budget;

  @Option(
      names = "--executions",
      paramLabel = "N",
      description = "How many executions to run instead, which makes the search deterministic.")
  @Nullable Long executions;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the sampling (default: 1).")
  long seed = Bounds.DEFAULT.seed();

  @Option(names = "--mutators", paramLabel = "N", description = "The most mutators (default: 2).")
  int mutators = Bounds.DEFAULT.mutators();

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "The most collector workers (default: 2).")
  int workers = Bounds.DEFAULT.workers();

  @Option(
      names = "--cycles",
      paramLabel = "N",
      description = "The most collections that race with the mutators (default: 2).")
  int cycles = Bounds.DEFAULT.cycles();

  @Option(
      names = "--preemptions",
      paramLabel = "N",
      description = "Where the exhaustive search ends (default: 3).")
  int preemptions = Bounds.DEFAULT.preemptions();

  @Option(
      names = "--delays",
      paramLabel = "N",
      description = "The most stores held back in one execution (default: 2).")
  int delays = Bounds.DEFAULT.delays();

  Bounds bounds() {
    if (budget != null && executions != null) {
      throw new BadInputException("give --budget or --executions, not both");
    }
    return new Bounds(
        memory == null ? Bounds.DEFAULT.weakest() : model(memory),
        budget == null ? Bounds.DEFAULT.time() : Budget.parse(budget),
        executions == null ? OptionalLong.empty() : OptionalLong.of(executions),
        seed,
        mutators,
        workers,
        cycles,
        preemptions,
        delays);
  }

  private static MemoryModel model(String name) {
    return Stream.of(MemoryModel.values())
        .filter(model -> model.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("--memory takes sc, tso, pso or arm, not '" + name + "'"));
  }
}
