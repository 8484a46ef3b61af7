package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellComparison;
import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Contrast;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Numbers;
import dev.tricolor.bench.internal.report.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A sweep's numbers: ratios summed up, ratios one by one, every cell, and what went wrong. */
record SweepTables(SweepSummary sweep, SweepShape layout, List<Quantity> quantities) {
  private static final String RATIOS =
      " Brackets hold the 95% confidence interval, and ≈ marks a ratio that is within the error of"
          + " 1.";

  List<Table> all() {
    return Stream.of(contrasts(), comparisons(), cells(), failures())
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  /** With one comparison in each it would repeat the next table. */
  private Table contrasts() {
    List<ComparisonGroup> pairings = ComparisonGroup.all(sweep, layout);
    boolean sums = pairings.stream().anyMatch(each -> each.contrast().comparisons().size() > 1);
    List<List<String>> rows = new ArrayList<>();
    for (ComparisonGroup pairing : sums ? pairings : List.<ComparisonGroup>of()) {
      Contrast contrast = pairing.contrast();
      rows.add(
          row(
              List.of(pairing.subject(), pairing.baseline()),
              comparable().map(each -> Caveats.mean(0, contrast, each.key()).text()),
              comparable().limit(1).map(main -> highest(contrast, main.key()))));
    }
    return new Table(
        "Ratios over the sweep",
        "Geometric means." + RATIOS,
        2,
        row(
            List.of("setup", "baseline"),
            comparable().map(Quantity::name),
            comparable().limit(1).map(main -> "highest " + main.name())),
        rows);
  }

  private String highest(Contrast contrast, String measure) {
    return contrast
        .highest(measure)
        .map(worst -> ratio(worst, measure) + " on " + layout.situation(worst.subject()))
        .orElse("–");
  }

  private Table comparisons() {
    return new Table(
        "Ratios",
        "Each cell's mean over its baseline's." + RATIOS,
        3,
        row(
            List.of("case", "setup", "baseline"),
            comparable().map(Quantity::name),
            Stream.of("mark")),
        sweep.comparisons().stream()
            .map(
                each ->
                    row(
                        List.of(
                            layout.situation(each.subject()),
                            layout.setup(each.subject()),
                            layout.beside(each.baseline(), each.subject())),
                        comparable().map(quantity -> ratio(each, quantity.key())),
                        Stream.of(Caveats.of(each))))
            .toList());
  }

  private Table cells() {
    return new Table(
        "Cells",
        "Means over n invocations, ± half the 95% confidence interval. Totals are for one"
            + " iteration, but a collector's figures cover all.",
        2,
        row(
            List.of("case", "setup", "heap", "n"),
            quantities.stream().map(Quantity::label),
            Stream.of("mark")),
        sweep.cells().stream()
            .map(
                cell ->
                    row(
                        List.of(
                            layout.situation(cell),
                            layout.setup(cell),
                            cell.entry().heapBytes() == 0
                                ? "–"
                                : Numbers.bytes((double) cell.entry().heapBytes()),
                            Integer.toString(cell.invocations().size())),
                        quantities.stream().map(quantity -> quantity.text(cell)),
                        Stream.of(Caveats.of(cell))))
            .toList());
  }

  private Table failures() {
    List<List<String>> rows = new ArrayList<>();
    for (CellSummary cell : sweep.cells()) {
      cell.failure()
          .ifPresent(
              outcome ->
                  rows.add(
                      List.of(
                          layout.situation(cell),
                          layout.setup(cell),
                          Caveats.of(cell),
                          outcome.message().lines().findFirst().orElse(""))));
    }
    return new Table(
        "Failed cells",
        "One failed invocation takes all figures from its cell, since the others would flatter it.",
        4,
        List.of("case", "setup", "mark", "message"),
        rows);
  }

  private Stream<Quantity> comparable() {
    return quantities.stream().filter(each -> !each.key().equals(Quantity.LOWER_BOUND));
  }

  private static String ratio(CellComparison comparison, String measure) {
    return comparison.ratio(measure).map(Numbers::ratio).orElse("–");
  }

  private static List<String> row(List<String> names, Stream<String> values, Stream<String> last) {
    return Stream.concat(names.stream(), Stream.concat(values, last)).toList();
  }
}
