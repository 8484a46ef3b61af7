package dev.tricolor.cli.internal.check;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.explorer.search.Bounds;
import dev.tricolor.stress.internal.explorer.zoo.Specimen;
import dev.tricolor.stress.internal.explorer.zoo.Tour;
import dev.tricolor.stress.internal.explorer.zoo.Visit;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code check --zoo}: visits specimens, and prints a row of Markdown as soon as each is known. */
final class ZooTable {
  private static final String ROW =
      "| %-25s | %-10s | %-6s | %-5s | %10s | %7s | %7s | %5s | %-20s |";
  private static final String HEADINGS =
      "fault,collector,listed,found,executions,seconds,slowest,steps,fixed twin";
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
      return String.format(
          Locale.ROOT,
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
    Object[] headings = HEADINGS.split(",", -1);
    out.println(String.format(ROW, headings));
    out.println(String.format(ROW, Collections.nCopies(headings.length, "---").toArray()));
    Tour tour = new Tour(bounds, seeds);
    List<Visit> visits = new ArrayList<>();
    for (Specimen specimen : specimens) {
      visits.add(tour.visit(specimen));
      out.println(row(visits.get(visits.size() - 1)));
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

  private static String row(Visit visit) {
    long least = visit.twins().stream().mapToLong(Visit.Twin::executions).min().orElse(0);
    String twins =
        visit.twins().stream()
            .filter(Visit.Twin::fault)
            .map(twin -> "fault in " + twin.subject())
            .findFirst()
            .orElse(String.format(Locale.ROOT, "none found in %,d", least));
    return String.format(
        ROW,
        visit.name(),
        visit.collector(),
        visit.listed(),
        visit.memory().orElse("-"),
        String.format(Locale.ROOT, "%,d", visit.executions()),
        String.format(Locale.ROOT, "%.2f", visit.seconds()),
        String.format(Locale.ROOT, "%.2f", slowest(visit)),
        visit.steps(),
        twins + (visit.asListed() ? "" : "; NOT AS LISTED"));
  }
}
