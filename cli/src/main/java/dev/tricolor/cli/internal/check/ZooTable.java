package dev.tricolor.cli.internal.check;

import static dev.tricolor.support.internal.text.Prose.grouped;

import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.zoo.Specimen;
import dev.tricolor.stress.internal.explorer.zoo.SpecimenResult;
import dev.tricolor.stress.internal.explorer.zoo.Tour;
import dev.tricolor.support.internal.text.OptionRange;
import dev.tricolor.support.internal.text.Prose;
import dev.tricolor.support.internal.text.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code check --zoo}: visits specimens, and prints a row of Markdown as soon as each is known. */
final class ZooTable {
  private static final Table<SpecimenResult> TABLE =
      new Table<SpecimenResult>(List.of())
          .left("fault", 25, SpecimenResult::name)
          .left("collector", 16, SpecimenResult::collector)
          .left("listed", SpecimenResult::listed)
          .left("found", visit -> visit.memory().orElse("-"))
          .right("executions", visit -> grouped(visit.executions()))
          .right("seconds", visit -> Prose.format("%.2f", visit.seconds()))
          .right("slowest", visit -> Prose.format("%.2f", slowest(visit)))
          .right("steps", SpecimenResult::steps)
          .left(
              "fixed twin",
              20,
              visit -> twins(visit) + (visit.asListed() ? "" : "; NOT AS LISTED"));

  private ZooTable() {}

  /**
   * The JSON of a visit to the zoo.
   *
   * @param medianSeconds to a find, over the entries
   * @param slowestSeconds over the entries and the seeds
   * @param executionsPerSecond over all the twins
   */
  record Result(
      int format,
      Map<String, Object> config,
      boolean asListed,
      double medianSeconds,
      double slowestSeconds,
      long executionsPerSecond,
      List<SpecimenResult> entries) {
    String summary() {
      return Prose.format(
          "%n%s. The median search took %.2f s and the slowest %.2f s.%n"
              + "%,d executions a second, on Java %s with %s cores.%n",
          asListed ? "Every verdict is as listed" : "Some verdicts are NOT as listed",
          medianSeconds,
          slowestSeconds,
          executionsPerSecond,
          config.get("java"),
          config.get("cores"));
    }
  }

  static Result run(List<Specimen> specimens, Bounds bounds, int seeds, PrintWriter out) {
    OptionRange.require("--seeds", seeds, 1, 100);
    out.append(TABLE.markdown()).flush();
    Tour tour = new Tour(bounds, seeds);
    List<SpecimenResult> visits = new ArrayList<>();
    for (Specimen specimen : specimens) {
      visits.add(tour.visit(specimen));
      out.append(TABLE.markdownRow(visits.get(visits.size() - 1))).flush();
    }
    Map<String, Object> config = CheckResult.describe(bounds);
    config.put("seeds", seeds);
    config.put("java", System.getProperty("java.version"));
    config.put("cores", Runtime.getRuntime().availableProcessors());
    return new Result(
        CheckResult.FORMAT,
        config,
        visits.stream().allMatch(SpecimenResult::asListed),
        Tour.median(visits.stream().map(SpecimenResult::seconds).toList()),
        visits.stream().mapToDouble(ZooTable::slowest).max().orElseThrow(),
        tour.executionsPerSecond(),
        visits);
  }

  private static double slowest(SpecimenResult visit) {
    return visit.seeds().stream().mapToDouble(SpecimenResult.Attempt::seconds).max().orElseThrow();
  }

  private static String twins(SpecimenResult visit) {
    long least = visit.twins().stream().mapToLong(SpecimenResult.Twin::executions).min().orElse(0);
    return visit.twins().stream()
        .filter(SpecimenResult.Twin::fault)
        .map(twin -> "fault in " + twin.subject())
        .findFirst()
        .orElse("none found in " + grouped(least));
  }
}
