package dev.tricolor.cli.internal.stress;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.explorer.zoo.Specimen;
import dev.tricolor.stress.internal.jcstress.harness.Status;
import dev.tricolor.stress.internal.jcstress.harness.Stress;
import dev.tricolor.stress.internal.jcstress.harness.StressResult;
import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.subject.SubjectProperties;
import dev.tricolor.stress.internal.setup.Setups;
import dev.tricolor.stress.model.MemoryModel;
import dev.tricolor.support.internal.text.Prose;
import dev.tricolor.support.internal.text.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * {@code stress --zoo}: stresses each known fault that x86 can show, and then what should be sound.
 * It prints a row of Markdown as soon as each is known.
 */
record ZooStress(List<Race> races, Stress.Terms terms, PrintWriter out) {
  private static final int FORMAT = 1;

  /**
   * One run of {@code stress}.
   *
   * @param test the one that found a fault, or empty
   * @param unanswered the tests that the machine could run, and that have no answer
   */
  record Visit(
      String name,
      String subject,
      String model,
      @Nullable String verdict,
      String test,
      double seconds,
      long faults,
      long samples,
      int unanswered) {
    boolean isFault() {
      return "fault".equals(verdict);
    }

    /** What the run says of a subject that should be sound. */
    String standing() {
      if (isFault()) {
        return "ACCUSED by " + test;
      }
      return samples == 0 && unanswered == 0
          ? "no test applies"
          : Objects.requireNonNullElse(verdict, "none");
    }
  }

  record Result(
      int format,
      Map<String, Object> config,
      long found,
      long accused,
      List<Visit> faults,
      List<Visit> sound) {}

  /** With {@code everyCollector}, each built-in collector counts among the sound. */
  Result run(List<Specimen> specimens, boolean everyCollector) {
    Map<Setup, SubjectProperties> sound = new LinkedHashMap<>();
    if (everyCollector) {
      Setups.defaults()
          .forEach(setup -> sound.put(setup, SubjectProperties.ofCollector(setup.collector())));
    }
    Table<Visit> found =
        new Table<Visit>(List.of())
            .left("fault", 26, Visit::name)
            .left("model", Visit::model)
            .left(
                "found by",
                18,
                visit ->
                    visit.isFault()
                        ? visit.test()
                        : visit.verdict() == null ? "no verdict" : "not found")
            .right("seconds", visit -> Prose.format("%.1f", visit.seconds()))
            .right("faulty samples", Visit::faults)
            .right("of", 11, visit -> Prose.grouped(visit.samples()));
    out.print(found.markdown());
    List<Visit> faults = new ArrayList<>();
    for (Specimen specimen : specimens) {
      if (showsOnX86(specimen) && specimen.runsNatively()) {
        faults.add(
            visit(
                SubjectProperties.ofSpecimen(specimen.name()),
                specimen.model().toLowerCase(),
                found));
      }
      for (int i = 0; i < specimen.twins().size(); i++) {
        sound.putIfAbsent(
            specimen.twins().get(i), SubjectProperties.ofSpecimen(specimen.name() + "/" + (i + 1)));
      }
    }
    Table<Visit> cleared =
        new Table<Visit>(List.of())
            .left("collector or twin", 26, Visit::name)
            .left("subject", 50, Visit::subject)
            .left("verdict", 15, Visit::standing)
            .right("samples", 11, visit -> Prose.grouped(visit.samples()))
            .right("tests with no answer", Visit::unanswered);
    out.print("\n" + cleared.markdown());
    List<Visit> twins = sound.values().stream().map(each -> visit(each, "", cleared)).toList();
    return new Result(
        FORMAT,
        new TreeMap<>(
            Map.of(
                "budgetMs",
                terms.budget().toMillis(),
                "preset",
                terms.preset().orElse(""),
                "tests",
                races.stream().map(Race::name).toList())),
        faults.stream().filter(Visit::isFault).count(),
        twins.stream().filter(Visit::isFault).count(),
        faults,
        twins);
  }

  static boolean showsOnX86(Specimen specimen) {
    return specimen.model() == MemoryModel.SC || specimen.model() == MemoryModel.TSO;
  }

  static String summary(Result result) {
    return Prose.format(
        "\nFound: %d of %d faults. Accused: %d of %d sound subjects.\n",
        result.found(), result.faults().size(), result.accused(), result.sound().size());
  }

  private Visit visit(SubjectProperties properties, String model, Table<Visit> table) {
    out.flush();
    long start = System.currentTimeMillis();
    Setup setup = properties.candidates().findFirst().orElseThrow();
    StressResult result =
        new Stress(setup, properties, races, terms, Runtime.getRuntime().availableProcessors())
            .run(start, (pass, tier, test) -> {});
    Optional<StressResult.Test> finder =
        result.tests().stream().filter(test -> test.status() == Status.FAULT).findFirst();
    Visit visit =
        new Visit(
            properties.specimen().orElse(setup.collector()),
            setup.barrierNames().isEmpty()
                ? setup.collector()
                : setup.collector() + " with " + String.join(", ", setup.barrierNames()),
            model,
            result.verdict(),
            finder.map(StressResult.Test::name).orElse(""),
            (double) result.elapsedMs() / 1000,
            finder.map(StressResult.Test::faults).orElse(0L),
            finder.map(List::of).orElse(result.tests()).stream()
                .mapToLong(StressResult.Test::samples)
                .sum(),
            StressResult.open(result.tests(), result.host()).size());
    out.print(table.markdownRow(visit));
    return visit;
  }
}
