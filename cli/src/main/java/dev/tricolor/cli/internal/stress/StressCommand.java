package dev.tricolor.cli.internal.stress;

import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.cli.internal.failure.Failure;
import dev.tricolor.cli.internal.options.Budget;
import dev.tricolor.cli.internal.options.CollectorOptions;
import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.cli.internal.options.Outputs;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.jcstress.harness.JUnitXml;
import dev.tricolor.stress.internal.jcstress.harness.Stress;
import dev.tricolor.stress.internal.jcstress.harness.StressResult;
import dev.tricolor.stress.internal.jcstress.race.RaceKind;
import dev.tricolor.stress.internal.jcstress.race.Races;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolor stress}. */
@Command(
    name = "stress",
    description = "Race barriers against the collector's steps on this CPU, with jcstress.")
public final class StressCommand implements Callable<Integer> {
  @Mixin CollectorOptions collector = new CollectorOptions();
  @Mixin JsonOption json = new JsonOption();

  @Option(
      names = "--budget",
      paramLabel = "TIME",
      description = "The time for all tests together (default: 60s).")
  String budget = "60s";

  @Option(
      names = "--test",
      paramLabel = "NAME[,...]",
      split = ",",
      description = "Run only these tests.")
  List<String> tests = new ArrayList<>();

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the result as JUnit XML.")
  @Nullable Path junit;

  @Override
  public Integer call() {
    long start = System.currentTimeMillis();
    Duration time = Budget.parse(budget);
    List<RaceKind> races =
        tests.isEmpty() ? Races.ALL : tests.stream().map(Races::named).distinct().toList();
    Optional<OutputFile> report = Optional.ofNullable(junit).map(OutputFile::at);

    Outputs.refuseClashes(
        collector.barrierOptions().given().stream(),
        Stream.concat(json.file().stream(), report.stream()));
    Setup setup = collector.choice().forRig(Races.defaults());
    PrintWriter out = json.progress();
    out.println(StressText.heading(setup));
    StressResult result =
        new Stress(
                setup,
                races,
                time,
                collector.plugins().jars(),
                Runtime.getRuntime().availableProcessors())
            .run(start, test -> out.println(StressText.row(test)));
    json.emit(result, () -> StressText.verdict(result));
    report.ifPresent(file -> file.write(JUnitXml.bytes(result)));
    if (result.whyNoVerdict() != null) {
      throw new BadInputException("stress has no verdict: " + result.whyNoVerdict());
    }
    return result.foundFault() ? Failure.FAULT : 0;
  }
}
