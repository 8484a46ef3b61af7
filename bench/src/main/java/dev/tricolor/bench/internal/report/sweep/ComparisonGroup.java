package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellComparison;
import dev.tricolor.bench.internal.experiment.result.Contrast;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import java.util.List;
import java.util.Map;

/**
 * Comparisons that differ in the same way, under the names of their two sides. A baseline may have
 * another heap or thread count, and ratios over different steps in those are not pooled.
 */
record ComparisonGroup(String subject, String baseline, Contrast contrast) {
  static List<ComparisonGroup> all(SweepSummary sweep, SweepShape shape) {
    Map<List<String>, List<CellComparison>> groups =
        SweepShape.group(
            sweep.comparisons(),
            each ->
                List.of(
                    shape.beside(each.subject(), each.baseline()),
                    shape.beside(each.baseline(), each.subject())));
    return groups.entrySet().stream()
        .map(
            each ->
                new ComparisonGroup(
                    each.getKey().get(0), each.getKey().get(1), new Contrast(each.getValue())))
        .toList();
  }
}
