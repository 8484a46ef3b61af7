package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Comparison;
import dev.tricolor.bench.internal.experiment.result.Contrast;
import dev.tricolor.bench.internal.report.page.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words for a cell or a comparison that is not a clean measurement. */
final class Marks {
  private static final String DISTURBED = "disturbed";

  private Marks() {}

  /** Empty for a clean cell. */
  static String of(CellSummary cell) {
    if (cell.invocations().isEmpty()) {
      return "not run";
    }
    return cell.failure()
        .map(outcome -> outcome.status().toString())
        .orElse(cell.disturbed() > 0 ? DISTURBED : "");
  }

  static String of(Comparison comparison) {
    String subject = of(comparison.subject());
    String baseline = of(comparison.baseline());
    return Stream.of(subject, baseline.isEmpty() ? "" : "baseline " + baseline)
        .filter(each -> !each.isEmpty())
        .collect(Collectors.joining(", "));
  }

  static boolean hasFigures(CellSummary cell) {
    return !cell.invocations().isEmpty() && cell.failure().isEmpty();
  }

  static String whyMissing(CellSummary cell) {
    return hasFigures(cell) ? "no value" : of(cell);
  }

  /** A mean over fewer comparisons than were planned must say so. */
  static Point mean(double x, Contrast contrast, String measure) {
    List<Comparison> measured = contrast.measured(measure);
    int planned = contrast.comparisons().size();
    List<String> marks = new ArrayList<>();
    if (measured.size() < planned) {
      marks.add("only " + measured.size() + " of " + planned);
    }
    if (measured.stream().anyMatch(each -> !of(each).isEmpty())) {
      marks.add(DISTURBED);
    }
    return contrast
        .geometricMean(measure)
        .map(ratio -> Point.ratio(x, ratio, String.join(", ", marks)))
        .orElseGet(
            () ->
                Point.missing(
                    x,
                    contrast.comparisons().stream()
                        .map(Marks::of)
                        .filter(mark -> !mark.isEmpty())
                        .findFirst()
                        .orElse("no value")));
  }
}
