package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellComparison;
import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Contrast;
import dev.tricolor.bench.internal.experiment.stats.Estimate;
import dev.tricolor.bench.internal.report.page.DataPoint;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words for a cell or a comparison that is not a clean measurement. */
final class Caveats {
  private static final String DISTURBED = "disturbed";

  private Caveats() {}

  /** Empty for a clean cell. */
  static String of(CellSummary cell) {
    if (!cell.hasFigures()) {
      return cell.failure().map(outcome -> outcome.status().toString()).orElse("not run");
    }
    Stream<String> disturbed = Stream.of(cell.disturbed() > 0 ? DISTURBED : "");
    return joined(Stream.concat(disturbed, cell.mismatches().stream()));
  }

  static String of(CellComparison comparison) {
    String baseline = of(comparison.baseline());
    Stream<String> sides =
        Stream.of(of(comparison.subject()), baseline.isEmpty() ? "" : "baseline " + baseline);
    return joined(
        Stream.concat(sides, comparison.subject().differencesFrom(comparison.baseline()).stream()));
  }

  /** The kinds of doubt among comparisons that all have a ratio. */
  static String among(List<CellComparison> comparisons) {
    boolean disturbed =
        comparisons.stream()
            .anyMatch(each -> each.subject().disturbed() + each.baseline().disturbed() > 0);
    boolean unequal = comparisons.stream().anyMatch(Caveats::isUnequal);
    return joined(Stream.of(disturbed ? DISTURBED : "", unequal ? "unequal terms" : ""));
  }

  private static boolean isUnequal(CellComparison each) {
    return !each.subject().mismatches().isEmpty()
        || !each.baseline().mismatches().isEmpty()
        || !each.subject().differencesFrom(each.baseline()).isEmpty();
  }

  private static String joined(Stream<String> marks) {
    return marks.filter(each -> !each.isEmpty()).collect(Collectors.joining(", "));
  }

  /** A mean over fewer comparisons than were planned must say so. */
  static DataPoint mean(double x, Contrast contrast, String measure) {
    List<CellComparison> measured = contrast.measured(measure);
    int planned = contrast.comparisons().size();
    Optional<Estimate> ratio = contrast.geometricMean(measure);
    if (ratio.isEmpty()) {
      Stream<String> marks = contrast.comparisons().stream().map(Caveats::of);
      return DataPoint.missing(
          x, marks.filter(mark -> !mark.isEmpty()).findFirst().orElse("no value"));
    }
    String partial = measured.size() < planned ? "only " + measured.size() + " of " + planned : "";
    return DataPoint.ratio(x, ratio.get(), joined(Stream.of(partial, among(measured))));
  }
}
