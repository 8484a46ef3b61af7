package dev.tricolor.cli.internal.check;

import static dev.tricolor.support.internal.text.Prose.grouped;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.zoo.Specimen;
import dev.tricolor.stress.internal.explorer.zoo.Tour;
import dev.tricolor.stress.internal.explorer.zoo.Visit;
import dev.tricolor.support.internal.text.Prose;
import dev.tricolor.support.internal.text.Table;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code check --zoo}: visits specimens, and prints a row of Markdown as soon as each is known. */
final class ZooTable {
  private static final Table<Visit> TABLE =
      new Table<Visit>(List.of())
          .left("fault", 25, Visit::name)
          .left("collector", 10, Visit::collector)
          .left("listed", Visit::listed)
          .left("found", visit -> visit.memory().orElse("-"))
          .right("executions", visit -> grouped(visit.executions()))
          .right("seconds", visit -> Prose.format("%.2f", visit.seconds()))
          .right("slowest", visit -> Prose.format("%.2f", slowest(visit)))
          .right("steps", Visit::steps)
          .left(
              "fixed twin",
              20,
              visit -> twins(visit) + (visit.asListed() ? "" : "; NOT AS LISTED"));
  private static final int MAX_SEEDS = 100;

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
      List<Visit> entries) {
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
    if (seeds < 1 || seeds > MAX_SEEDS) {
      throw new BadInputException("--seeds must be from 1 to " + MAX_SEEDS + ", not " + seeds);
    }
    out.append(TABLE.markdown()).flush();
    Tour tour = new Tour(bounds, seeds);
    List<Visit> visits = new ArrayList<>();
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
        visits.stream().allMatch(Visit::asListed),
        Tour.median(visits.stream().map(Visit::seconds).toList()),
        visits.stream().mapToDouble(ZooTable::slowest).max().orElseThrow(),
        tour.executionsPerSecond(),
        visits);
  }

  private static double slowest(Visit visit) {
    return visit.seeds().stream().mapToDouble(Visit.Attempt::seconds).max().orElseThrow();
  }

  private static String twins(Visit visit) {
    long least = visit.twins().stream().mapToLong(Visit.Twin::executions).min().orElse(0);
    return visit.twins().stream()
        .filter(Visit.Twin::fault)
        .map(twin -> "fault in " + twin.subject())
        .findFirst()
        .orElse("none found in " + grouped(least));
  }
}
