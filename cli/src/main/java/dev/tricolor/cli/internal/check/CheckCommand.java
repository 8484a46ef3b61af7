package dev.tricolor.cli.internal.check;

import dev.tricolor.bench.internal.run.output.OutputFile;
import dev.tricolor.cli.internal.failure.Failure;
import dev.tricolor.cli.internal.options.CollectorOptions;
import dev.tricolor.cli.internal.options.HeapChoice;
import dev.tricolor.cli.internal.options.JsonOption;
import dev.tricolor.cli.internal.options.Outputs;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.conformance.ConformanceResult;
import dev.tricolor.stress.internal.conformance.ConformanceSuite;
import dev.tricolor.stress.internal.explorer.check.ReplayFile;
import dev.tricolor.stress.internal.explorer.check.StoryPage;
import dev.tricolor.stress.internal.explorer.check.Verdict;
import dev.tricolor.stress.internal.explorer.check.VerdictText;
import dev.tricolor.stress.internal.explorer.mutation.Adviser;
import dev.tricolor.stress.internal.explorer.mutation.Hunt;
import dev.tricolor.stress.internal.explorer.mutation.Survey;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.scenario.ScenarioReader;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.zoo.Specimen;
import dev.tricolor.stress.internal.explorer.zoo.Zoo;
import dev.tricolor.support.internal.text.Shell;
import dev.tricolor.support.internal.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tricolor check}. */
@Command(
    name = "check",
    description = "Search small interleavings of a barrier and a collector for a lost object.",
    customSynopsis = {
      "tricolor check --collector NAME [--barrier NAME|FILE.java] [OPTION]...",
      "       tricolor check --collector NAME --conformance [OPTION]...",
      "       tricolor check --replay FILE",
      "       tricolor check --zoo [NAME[,...]]"
    },
    sortOptions = false)
public final class CheckCommand implements Callable<Integer> {
  private static final Set<String> REPLAY_OPTIONS =
      Set.of("--replay", "--json", "--plugins", "--report", "--budget", "--executions", "--seed");

  private static final Set<String> CONFORMANCE_OPTIONS =
      Set.of("--conformance", "--collector", "--barrier", "--set", "--plugins", "--seed", "--json");

  @Mixin CollectorOptions collector = new CollectorOptions();
  @Mixin BoundsOptions bounds = new BoundsOptions();

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "Search this scenario instead of generated ones.")
  @Nullable Path scenario;

  @Option(names = "--save", paramLabel = "FILE", description = "Save a fault, for --replay.")
  @Nullable Path save;

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description =
          "Run a saved execution, and the barrier source in it, again. If that shows no fault, search its scenario.")
  @Nullable Path replay;

  @Option(
      names = "--zoo",
      arity = "0..1",
      paramLabel = "NAME[,...]",
      description = "Check the known faults, or these of them, and their fixed twins.")
  @Nullable String zoo;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "With --zoo: find each fault from N seeds (default: 1).")
  int seeds = 1;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Draw a fault step by step, in one HTML file.")
  @Nullable Path page;

  @Option(
      names = "--mutate",
      description = "See which steps are needed: change one at a time, and give each the budget.")
  boolean mutate;

  @Option(
      names = "--suggest",
      description =
          "After a fault, try fences, stronger orderings and swaps in the barriers, and name the cheapest.")
  boolean suggest;

  @Option(
      names = "--conformance",
      description =
          "Run the conformance suite on the collector, on real threads, in place of a search.")
  boolean conformance;

  @Mixin JsonOption json = new JsonOption();

  @Spec @Nullable CommandSpec command;

  @Override
  public Integer call() {
    if (conformance) {
      return conform();
    } else if (replay != null) {
      return replay(replay);
    }
    return zoo != null ? visitZoo(zoo) : search();
  }

  private int search() {
    refuseOptions("--collector", "--seeds"::equals);
    Bounds limits = bounds.bounds();
    Optional<OutputFile> saved = Optional.ofNullable(save).map(OutputFile::at);
    HeapChoice choice = collector.choice();
    Outputs.refuseClashes(
        Stream.concat(
            collector.barrierOptions().given().stream(),
            Stream.ofNullable(scenario).map(Path::toString)),
        Stream.concat(outputs(), saved.stream()));
    String name = collectorOf(choice, "check needs --collector NAME, --replay FILE or --zoo");
    Setup setup = new Catalog(choice.loader()).setup(name, choice.barriers(), choice.settings());
    Optional<Scenario> given = Optional.ofNullable(scenario).map(CheckCommand::readScenario);
    if (mutate) {
      return survey(new Hunt(setup, given), limits);
    }
    return check(new Hunt(setup, given), limits, saved);
  }

  private int check(Hunt hunt, Bounds limits, Optional<OutputFile> saved) {
    Verdict verdict = hunt.checkUnchanged(limits);
    Proposals proposals = suggest ? new Proposals(Adviser.advise(hunt, verdict)) : Proposals.NONE;
    if (saved.isEmpty() || verdict.found().isEmpty()) {
      return report(verdict, proposals, "");
    }
    String path = Shell.word(saved.get().path().toString());
    int status = report(verdict, proposals, "Replay: tricolor check --replay " + path + "\n");
    saved.get().write(ReplayFile.of(verdict).toBytes());
    return status;
  }

  private int conform() {
    refuseOptions("--conformance", name -> !CONFORMANCE_OPTIONS.contains(name));
    Outputs.refuseClashes(collector.barrierOptions().given().stream(), outputs());
    HeapChoice choice = collector.choice();
    String name = collectorOf(choice, "--conformance needs --collector NAME");
    Catalog catalog = new Catalog(choice.loader());
    Setup asked = new Setup(catalog.collector(name), choice.barriers(), choice.settings());
    List<String> options = collector.barrierOptions().words();
    ConformanceResult result =
        new ConformanceSuite(asked, bounds.seed, options, ConformanceSuite.TIMEOUT).run(catalog);
    json.emit(result, result::text);
    return result.failures().isEmpty() ? 0 : Failure.FAULT;
  }

  private int survey(Hunt hunt, Bounds limits) {
    refuseOptions("--mutate", Set.of("--save", "--report", "--suggest")::contains);
    Survey survey = MutantTable.run(hunt, limits, json.progress());
    json.emit(SurveyResult.of(survey, limits), () -> MutantTable.summary(survey));
    return survey.original().found().isPresent() ? Failure.FAULT : 0;
  }

  private int replay(Path file) {
    refuseOptions("--replay", name -> !REPLAY_OPTIONS.contains(name));
    Bounds limits = bounds.bounds();
    Outputs.refuseClashes(Stream.of(file.toString()), outputs());
    ReplayFile saved = ReplayFile.read(file);
    Consumer<String> remarks = remark -> line().getErr().println("tricolor: " + remark);

    return report(saved.run(collector.plugins(), limits, remarks), Proposals.NONE, "");
  }

  private int visitZoo(String names) {
    refuseOptions(
        "--zoo",
        Set.of(
                "--collector",
                "--barrier",
                "--set",
                "--plugins",
                "--scenario",
                "--save",
                "--report",
                "--mutate")
            ::contains);
    json.file();
    List<Specimen> specimens =
        names.isEmpty() ? Zoo.ALL : Stream.of(names.split(",", -1)).map(Zoo::named).toList();
    if (suggest) {
      refuseOptions("--suggest", "--seeds"::equals);
      if (specimens.size() != 1) {
        throw new BadInputException(
            "--suggest takes one entry of the zoo, as in --zoo card-before-store");
      }
      return check(
          new Hunt(specimens.get(0).faulty(), Optional.empty()), bounds.bounds(), Optional.empty());
    }
    ZooTable.Result result = ZooTable.run(specimens, bounds.bounds(), seeds, json.progress());
    json.emit(result, result::summary);
    return result.asListed() ? 0 : Failure.FAULT;
  }

  private int report(Verdict verdict, Proposals proposals, String footer) {
    json.emit(
        CheckResult.of(verdict, proposals),
        () -> VerdictText.of(verdict) + proposals.text() + footer);
    pageFile().ifPresent(file -> file.write(StoryPage.of(verdict)));
    return verdict.found().isPresent() ? Failure.FAULT : 0;
  }

  private Optional<OutputFile> pageFile() {
    return Optional.ofNullable(page).map(OutputFile::at);
  }

  private Stream<OutputFile> outputs() {
    return Stream.concat(json.file().stream(), pageFile().stream());
  }

  private void refuseOptions(String mode, Predicate<String> foreign) {
    for (OptionSpec option : line().getParseResult().matchedOptions()) {
      if (foreign.test(option.longestName())) {
        throw new BadInputException(option.longestName() + " does not go with " + mode);
      }
    }
  }

  private CommandLine line() {
    return Objects.requireNonNull(command).commandLine();
  }

  private static String collectorOf(HeapChoice choice, String otherwise) {
    return choice.collector().orElseThrow(() -> new BadInputException(otherwise));
  }

  private static Scenario readScenario(Path file) {
    return ScenarioReader.read(
        file.toString(), TextFile.read(file, ScenarioReader.MAX_BYTES, "a scenario"));
  }
}
