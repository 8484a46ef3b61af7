package dev.tricolor.cli.internal.stress;

import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.cli.internal.failure.Failure;
import dev.tricolor.cli.internal.options.Budget;
import dev.tricolor.cli.internal.options.CollectorOptions;
import dev.tricolor.cli.internal.options.HeapChoice;
import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.cli.internal.options.Outputs;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.zoo.Specimen;
import dev.tricolor.stress.internal.explorer.zoo.Zoo;
import dev.tricolor.stress.internal.jcstress.harness.JUnitXml;
import dev.tricolor.stress.internal.jcstress.harness.Stress;
import dev.tricolor.stress.internal.jcstress.harness.StressResult;
import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.race.Races;
import dev.tricolor.stress.internal.jcstress.subject.Subject;
import dev.tricolor.stress.internal.jcstress.subject.SubjectProperties;
import dev.tricolor.support.internal.text.Suggestions;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
      description = "The time for all tests together (default: 60s, or with -m what they take).")
  @Nullable String budget;

  @Option(
      names = "--test",
      paramLabel = "NAME[,...]",
      split = ",",
      description = "Run only these tests.")
  List<String> tests = new ArrayList<>();

  @Option(
      names = "-t",
      paramLabel = "REGEX",
      description = "Run the tests whose class name has a match, as jcstress does.")
  List<String> patterns = new ArrayList<>();

  @Option(
      names = "-m",
      paramLabel = "MODE",
      description =
          "Give each test the time of a preset of jcstress: sanity, quick, default, tough or stress.")
  @Nullable String preset;

  @Option(names = "--keep-going", description = "After a fault, still run the other tests.")
  boolean keepGoing;

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "Write jcstress's report, DIR/index.html.")
  @Nullable Path report;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the result as JUnit XML.")
  @Nullable Path junit;

  @Option(
      names = "--zoo",
      paramLabel = "NAME[,...]",
      arity = "0..1",
      description =
          "Stress the known faults and their twins, or with no name all that and every collector, each for the budget.")
  @Nullable String zoo;

  @Override
  public Integer call() {
    long start = System.currentTimeMillis();
    Duration time = Budget.parse(budget != null ? budget : preset == null ? "60s" : "24h");
    List<Race> races = races();
    Optional<String> mode = Optional.ofNullable(preset).map(StressCommand::preset);
    if (zoo != null) {
      return visitZoo(
          zoo, races, new Stress.Terms(time, mode, keepGoing, Optional.empty(), List.of()));
    }
    Setup setup = collector.choice().forRig(Subject.DEFAULTS);
    Optional<OutputFile> xml = Optional.ofNullable(junit).map(OutputFile::at);
    Optional<OutputFile> index = Optional.ofNullable(report).map(StressCommand::indexIn);
    Outputs.refuseClashes(
        collector.barrierOptions().given().stream(),
        Stream.of(json.file(), xml, index).flatMap(Optional::stream));
    SubjectProperties properties =
        collector.propertiesOf(setup, collector.barrierOptions().given());
    Stress.Terms terms =
        new Stress.Terms(time, mode, keepGoing, Optional.ofNullable(report), List.of());
    json.progress().println("Stressing " + setup.title());
    StressText.Lines lines = new StressText.Lines(json.progress());
    StressResult result =
        new Stress(setup, properties, races, terms, Runtime.getRuntime().availableProcessors())
            .run(start, lines);
    boolean reported =
        lines.whyNoReport.isEmpty()
            && result.tests().stream().anyMatch(test -> !test.tiers().isEmpty());
    json.emit(
        result,
        () ->
            StressText.of(
                result,
                collector.choice().collector().isEmpty(),
                index.filter(page -> reported).map(OutputFile::path)));
    xml.ifPresent(file -> file.write(JUnitXml.bytes(result)));
    if (result.whyNoVerdict() != null) {
      throw new BadInputException("stress has no verdict: " + result.whyNoVerdict());
    } else if (lines.whyNoReport.isPresent() && !result.foundFault()) {
      throw new BadInputException(lines.whyNoReport.get());
    }
    return result.foundFault() ? Failure.FAULT : 0;
  }

  private List<Race> races() {
    return tests.isEmpty() && patterns.isEmpty()
        ? Races.ALL
        : Stream.concat(
                tests.stream().map(Races::named),
                patterns.stream().map(Races::matching).flatMap(List::stream))
            .distinct()
            .toList();
  }

  private int visitZoo(String names, List<Race> races, Stress.Terms terms) {
    HeapChoice choice = collector.choice();
    if (choice.collector().isPresent()
        || !choice.barriers().isEmpty()
        || !choice.settings().isEmpty()
        || junit != null
        || report != null) {
      throw new BadInputException(
          "--zoo chooses its own subjects, and takes no --collector, --barrier, --set, --junit or --report");
    }
    List<Specimen> specimens =
        names.isEmpty() ? Zoo.ALL : Stream.of(names.split(",", -1)).map(Zoo::named).toList();
    for (Specimen specimen : specimens) {
      if (!names.isEmpty() && !ZooStress.showsOnX86(specimen)) {
        throw new BadInputException(
            specimen.name()
                + " needs "
                + specimen.model()
                + ", which x86 never shows; use check --zoo");
      } else if (!names.isEmpty()) {
        specimen.requireNative();
      }
    }
    json.file();
    ZooStress.Result result =
        new ZooStress(races, terms, json.progress()).run(specimens, names.isEmpty());
    json.emit(result, () -> ZooStress.summary(result));
    if (result.accused() > 0) {
      return Failure.FAULT;
    } else if (Stream.concat(result.faults().stream(), result.sound().stream())
        .anyMatch(visit -> visit.verdict() == null)) {
      throw new BadInputException(
          "some runs have no verdict; 'tricolor stress' on one of them says why");
    }
    return 0;
  }

  private static String preset(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT);
    if (!Stress.PRESETS.contains(plain)) {
      throw Suggestions.unknown("mode", name, Stress.PRESETS);
    }
    return plain;
  }

  private static OutputFile indexIn(Path directory) {
    try {
      return OutputFile.at(Files.createDirectories(directory).resolve("index.html"));
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          "--report takes a directory, and " + e.getFile() + " is a file", e);
    } catch (IOException e) {
      throw OutputFile.whole(directory).cannotWrite(e);
    }
  }
}
