package dev.tricolor.cli.internal.soak;

import dev.tricolor.cli.internal.failure.Failure;
import dev.tricolor.cli.internal.options.Budget;
import dev.tricolor.cli.internal.options.CollectorOptions;
import dev.tricolor.cli.internal.options.HeapChoice;
import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.cli.internal.options.Outputs;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.setup.Setups;
import dev.tricolor.stress.internal.soak.Soak;
import dev.tricolor.stress.internal.soak.SoakResult;
import dev.tricolor.support.internal.text.Prose;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tricolor soak}. */
@Command(
    name = "soak",
    description = {
      "Run random workloads, collectors, barriers and settings under --verify, in heaps near the"
          + " minimum, on 1 to 32 threads. Each failure is printed as a command.",
      "--collector, --barrier and --set fix what they name."
    })
public final class SoakCommand implements Callable<Integer> {
  @Mixin CollectorOptions collector = new CollectorOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(names = "--budget", paramLabel = "TIME", description = "How long to go on (default: 2m).")
  String budget = "2m";

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "When one run counts as hung (default: 2m).")
  String timeout = "2m";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the choices (default: the clock).")
  long seed = System.currentTimeMillis();

  @Spec @Nullable CommandSpec command;

  @Override
  public Integer call() {
    Duration time = Budget.parse(budget);
    Duration patience = Budget.parse("--timeout", timeout);
    Outputs.refuseClashes(collector.barrierOptions().given().stream(), json.file().stream());
    PrintWriter err = Objects.requireNonNull(command).commandLine().getErr();
    SoakResult result =
        new Soak(
                setups(collector.choice()),
                collector.barrierOptions().words(),
                seed,
                time,
                patience,
                new RunHere(collector.plugins()),
                failure -> err.println(failure.command() + "\n  " + failure.what()))
            .run();
    json.emit(result, () -> text(result));
    return result.failures().isEmpty() ? 0 : Failure.FAULT;
  }

  private static List<Setup> setups(HeapChoice choice) {
    if (choice.collector().isEmpty()) {
      if (!choice.barriers().isEmpty() || !choice.settings().isEmpty()) {
        throw new BadInputException("--barrier and --set need a --collector to apply to");
      }
      return Setups.all().filter(Setups::runsHere).toList();
    }
    for (String drawn :
        List.of("heap", "verify", "max-threads", "stack-size", "min-free-percent")) {
      if (choice.settings().containsKey(drawn)) {
        throw new BadInputException("a soak chooses '" + drawn + "' itself");
      }
    }
    Catalog catalog = new Catalog(choice.loader());
    CollectorDesign design = catalog.collector(choice.collector().get());
    return Setups.of(catalog, new Setup(design, choice.barriers(), choice.settings()));
  }

  private static String text(SoakResult result) {
    return Prose.format(
        "%s in %.0f s (seed %d)%n  %,d runs with the right checksum: %,d collections, %,d MB"
            + " allocated%n  %,d more ended cleanly in a heap that was too small%n  %s%n",
        result.failures().isEmpty() ? "No fault found" : "Failures: " + result.failures().size(),
        result.seconds(),
        result.config().seed(),
        result.runs(),
        result.collections(),
        result.allocatedBytes() >> 20,
        result.exhausted(),
        result.runsByCollector().entrySet().stream()
            .map(each -> each.getKey() + " " + each.getValue())
            .collect(Collectors.joining(", ")));
  }
}
