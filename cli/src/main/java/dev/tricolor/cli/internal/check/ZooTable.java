package dev.tricolor.cli.internal.check;

import dev.tricolor.stress.internal.search.Bounds;
import dev.tricolor.stress.internal.zoo.Specimen;
import dev.tricolor.stress.internal.zoo.Visit;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code check --zoo}: visits specimens, and prints a row for each as soon as it is known. */
final class ZooTable {
  private static final String ROW = "%-27s %-11s %-6s %-6s %10s %7s %5s  %s";

  private ZooTable() {}

  /**
   * The JSON of a visit to the zoo.
   *
   * @param executionsPerSecond over all the twins
   */
  record Result(
      int format,
      Map<String, Object> config,
      boolean asListed,
      long executionsPerSecond,
      List<Visit> entries) {
    String summary() {
      return String.format(
          Locale.ROOT,
          "%s; %,d executions a second.%n",
          asListed ? "Every verdict is as listed" : "Some verdicts are NOT as listed",
          executionsPerSecond);
    }
  }

  static Result run(List<Specimen> specimens, Bounds bounds, PrintWriter out) {
    out.println(
        String.format(
            ROW,
            "fault",
            "collector",
            "listed",
            "found",
            "executions",
            "seconds",
            "steps",
            "fixed twin"));
    List<Visit> visits = new ArrayList<>();
    for (Specimen specimen : specimens) {
      Visit visit = Visit.of(specimen, bounds);
      visits.add(visit);
      out.println(row(visit) + (visit.isAsListed(bounds) ? "" : "  <- NOT AS LISTED"));
    }
    List<Visit.Twin> twins = visits.stream().flatMap(visit -> visit.twins().stream()).toList();
    double seconds = twins.stream().mapToDouble(Visit.Twin::seconds).sum();
    Map<String, Object> config = CheckResult.describe(bounds);
    config.put("java", System.getProperty("java.version"));
    config.put("cores", Runtime.getRuntime().availableProcessors());
    return new Result(
        CheckResult.FORMAT,
        config,
        visits.stream().allMatch(visit -> visit.isAsListed(bounds)),
        Math.round((double) twins.stream().mapToLong(Visit.Twin::executions).sum() / seconds),
        visits);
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
        visit.steps(),
        twins);
  }
}
