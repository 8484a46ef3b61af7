package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellComparison;
import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Contrast;
import dev.tricolor.bench.internal.report.page.DataPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words for a cell or a comparison that is not a clean measurement. */
final class Caveats {
  private static final String DISTURBED = "disturbed";

  private Caveats() {}

  /** Empty for a clean cell. */
  static String of(CellSummary cell) {
    if (cell.invocations().isEmpty()) {
      return "not run";
    }
    return cell.failure()
        .map(outcome -> outcome.status().toString())
        .orElseGet(
            () ->
                joined(
                    Stream.concat(
                        Stream.of(cell.disturbed() > 0 ? DISTURBED : ""),
                        cell.mismatches().stream())));
  }

  static String of(CellComparison comparison) {
    String subject = of(comparison.subject());
    String baseline = of(comparison.baseline());
    return joined(
        Stream.concat(
            Stream.of(subject, baseline.isEmpty() ? "" : "baseline " + baseline),
            comparison.subject().differencesFrom(comparison.baseline()).stream()));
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

  static boolean hasFigures(CellSummary cell) {
    return !cell.invocations().isEmpty() && cell.failure().isEmpty();
  }

  static String whyMissing(CellSummary cell) {
    return hasFigures(cell) ? "no value" : of(cell);
  }

  /** A mean over fewer comparisons than were planned must say so. */
  static DataPoint mean(double x, Contrast contrast, String measure) {
    List<CellComparison> measured = contrast.measured(measure);
    int planned = contrast.comparisons().size();
    List<String> marks = new ArrayList<>();
    if (measured.size() < planned) {
      marks.add("only " + measured.size() + " of " + planned);
    }
    marks.add(among(measured));
    return contrast
        .geometricMean(measure)
        .map(ratio -> DataPoint.ratio(x, ratio, joined(marks.stream())))
        .orElseGet(
            () ->
                DataPoint.missing(
                    x,
                    contrast.comparisons().stream()
                        .map(Caveats::of)
                        .filter(mark -> !mark.isEmpty())
                        .findFirst()
                        .orElse("no value")));
  }
}
