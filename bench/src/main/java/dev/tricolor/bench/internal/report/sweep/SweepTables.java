package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellComparison;
import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Contrast;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Numbers;
import dev.tricolor.support.internal.text.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A sweep's numbers: ratios summed up, ratios one by one, every cell, and what went wrong. */
record SweepTables(SweepSummary sweep, SweepShape shape, List<Quantity> quantities) {
  private static final String RATIOS =
      " Brackets hold the 95% confidence interval, and ≈ marks a ratio that is within the error of"
          + " 1.";

  List<Table<?>> all() {
    return Stream.<Table<?>>of(contrasts(), comparisons(), cells(), failures())
        .filter(table -> table.size() > 0)
        .toList();
  }

  /** What each cell will run, before any has. */
  Table<CellSummary> planned() {
    Map<CellSummary, String> baselines = new HashMap<>();
    for (CellComparison each : sweep.comparisons()) {
      baselines.merge(each.subject(), baseline(each), (earlier, later) -> earlier + "; " + later);
    }
    return ofCells("Cells", "", sweep.cells())
        .right("heap", SweepTables::heap)
        .right("warm-up", cell -> cell.cell().warmup())
        .right("iterations", cell -> cell.cell().iterations())
        .left("baselines", cell -> baselines.getOrDefault(cell, ""));
  }

  /** With one comparison in each it would repeat the next table. */
  private Table<ComparisonGroup> contrasts() {
    List<ComparisonGroup> groups = ComparisonGroup.all(sweep, shape);
    boolean sums = groups.stream().anyMatch(each -> each.contrast().comparisons().size() > 1);
    Table<ComparisonGroup> table =
        new Table<ComparisonGroup>(
                "Ratios over the sweep", "Geometric means." + RATIOS, sums ? groups : List.of())
            .left("setup", ComparisonGroup::subject)
            .left("baseline", ComparisonGroup::baseline);
    for (Quantity each : comparable()) {
      table.right(each.name(), group -> Caveats.mean(0, group.contrast(), each.key).text());
    }
    for (Quantity main : comparable().stream().limit(1).toList()) {
      table.left("highest " + main.name(), group -> highest(group.contrast(), main.key));
    }
    return table;
  }

  private String highest(Contrast contrast, String measure) {
    return contrast
        .highest(measure)
        .map(worst -> ratio(worst, measure) + " on " + shape.situation(worst.subject()))
        .orElse("–");
  }

  private Table<CellComparison> comparisons() {
    Table<CellComparison> table =
        new Table<>("Ratios", "Each cell's mean over its baseline's." + RATIOS, sweep.comparisons())
            .left("case", each -> shape.situation(each.subject()))
            .left("setup", each -> shape.setup(each.subject()))
            .left("baseline", this::baseline);
    comparable().forEach(each -> table.right(each.name(), pair -> ratio(pair, each.key)));
    return table.left("mark", Caveats::of);
  }

  private Table<CellSummary> cells() {
    String caption =
        "Means over n invocations, ± half the 95% confidence interval. Totals are for one"
            + " iteration, but a collector's figures cover all. The lower-bound overhead is the wall"
            + " time over the least time outside pauses that the same work took.";
    Table<CellSummary> table =
        ofCells("Cells", caption, sweep.cells())
            .right("heap", SweepTables::heap)
            .right("n", cell -> cell.invocations().size());
    quantities.forEach(each -> table.right(each.label(), each::text));
    return table.left("mark", Caveats::of);
  }

  private Table<CellSummary> failures() {
    return ofCells(
            "Failed cells",
            "One failed invocation takes all figures from its cell, since the others would flatter it.",
            sweep.cells().stream().filter(cell -> cell.failure().isPresent()).toList())
        .left("mark", Caveats::of)
        .left(
            "message",
            cell -> cell.failure().orElseThrow().message().lines().findFirst().orElse(""));
  }

  private Table<CellSummary> ofCells(String title, String caption, List<CellSummary> cells) {
    return new Table<>(title, caption, cells)
        .left("case", shape::situation)
        .left("setup", shape::setup);
  }

  private String baseline(CellComparison comparison) {
    return shape.beside(comparison.baseline(), comparison.subject());
  }

  private List<Quantity> comparable() {
    return quantities.stream().filter(each -> !each.key.equals(Quantity.LOWER_BOUND)).toList();
  }

  private static String heap(CellSummary cell) {
    long bytes = cell.entry().heapBytes();
    return bytes == 0 ? "–" : Numbers.bytes((double) bytes);
  }

  private static String ratio(CellComparison comparison, String measure) {
    return comparison.ratio(measure).map(Numbers::ratio).orElse("–");
  }
}
