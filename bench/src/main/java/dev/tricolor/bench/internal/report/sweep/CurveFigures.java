package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Curve;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Axis;
import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Panel;
import dev.tricolor.bench.internal.report.page.Point;
import dev.tricolor.bench.internal.report.page.Series;
import dev.tricolor.bench.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;

/** A sweep's latency and utilisation curves: a panel for each situation, a line for each setup. */
record CurveFigures(SweepSummary sweep, Layout layout) {
  Optional<Figure> latency(boolean extra) {
    return figure(
        "Request latency",
        "With a rate, latency counts from when a request was due. Without one the loop is closed,"
            + " and hides queueing.",
        panels(
            Curve.REQUESTS,
            x -> x >= 50 && x <= 99.99,
            Axis::nines,
            1,
            points -> Axis.ofPercentiles(),
            points -> Axis.ofAmounts("latency (ms)", points)),
        extra);
  }

  Optional<Figure> utilisation(boolean extra) {
    return figure(
        "Minimum mutator utilisation",
        "The least share of any window that was left to the mutators. Tricolor's curves count"
            + " stalls as well as pauses.",
        panels(
            Curve.UTILISATION,
            x -> x >= 0.1,
            x -> x,
            100,
            points -> Axis.ofWindows(points.stream().mapToDouble(Point::x).max().orElseThrow()),
            points -> Axis.ofUtilisation()),
        extra);
  }

  private static Optional<Figure> figure(
      String title, String caption, List<Panel> panels, boolean extra) {
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Figure.of(
                title,
                caption + " Means over invocations, with 95% confidence intervals.",
                panels,
                extra));
  }

  private List<Panel> panels(
      String curve,
      Predicate<Double> onAxis,
      DoubleUnaryOperator place,
      double scale,
      Function<List<Point>, Axis> x,
      Function<List<Point>, Axis> y) {
    List<Panel> panels = new ArrayList<>();
    for (Map.Entry<String, List<CellSummary>> group :
        Layout.group(sweep.cells(), layout::situation).entrySet()) {
      List<Series> series = new ArrayList<>();
      List<String> notes = new ArrayList<>();
      for (CellSummary cell : group.getValue()) {
        List<Point> points =
            cell.curve(curve).stream()
                .filter(each -> onAxis.test(each.x()))
                .map(each -> Point.mean(place.applyAsDouble(each.x()), times(each.y(), scale), ""))
                .toList();
        series.add(new Series(layout.setup(cell), points));
        String mark = points.isEmpty() ? Marks.whyMissing(cell) : Marks.of(cell);
        if (!mark.isEmpty()) {
          notes.add(layout.setup(cell) + ": " + mark);
        }
      }
      List<Point> all = series.stream().flatMap(each -> each.points().stream()).toList();
      if (!all.isEmpty()) {
        panels.add(
            Panel.lines(group.getKey(), x.apply(all), y.apply(all), series).withNotes(notes));
      }
    }
    return panels;
  }

  private static Estimate times(Estimate estimate, double factor) {
    return new Estimate(
        factor * estimate.value(), factor * estimate.low(), factor * estimate.high());
  }
}
