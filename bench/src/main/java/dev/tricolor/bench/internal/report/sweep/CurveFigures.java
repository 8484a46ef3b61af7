package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Curve;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Axis;
import dev.tricolor.bench.internal.report.page.DataPoint;
import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Panel;
import dev.tricolor.bench.internal.report.page.Series;
import dev.tricolor.bench.internal.run.meter.LatencyCurve;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** A sweep's latency and utilisation curves: a panel for each situation, a line for each setup. */
record CurveFigures(SweepSummary sweep, SweepShape shape) {
  Optional<Figure> latency(boolean extra) {
    return figure(
        "Request latency",
        "With a rate, latency counts from when a request was due. A closed loop hides queueing.",
        panels(cell -> Stream.of(latency(cell)), Panel::latency),
        extra);
  }

  Optional<Figure> utilisation(boolean extra) {
    return figure(
        "Minimum mutator utilisation",
        "The least share of any window that pauses left to the mutators. A Tricolor collector whose"
            + " stalls lower it has a second line; HotSpot's log shows no stalls.",
        panels(this::utilisation, Panel::utilisation),
        extra);
  }

  /** It ends where the fewest requests of any invocation can tell no more. */
  private Series latency(CellSummary cell) {
    double requests =
        cell.sample(Measures.REQUESTS)
            .map(counts -> Collections.min(counts.values()))
            .orElse(Double.POSITIVE_INFINITY);
    return new Series(
        shape.setup(cell),
        cell.curve(Curve.REQUESTS).stream()
            .filter(each -> each.x() >= 50 && each.x() <= 99.99)
            .filter(each -> LatencyCurve.supports(requests, each.x()))
            .map(each -> DataPoint.mean(Axis.nines(each.x()), each.y(), ""))
            .toList());
  }

  private Stream<Series> utilisation(CellSummary cell) {
    Series pauses = percent(shape.setup(cell), cell.curve(Curve.UTILISATION));
    // An invocation that never stalled has no curve with stalls, and must still count in the mean.
    List<CellSummary.Point> worst = cell.curve(Curve.UTILISATION_WITH_STALLS, Curve.UTILISATION);
    Series stalls = percent(shape.setup(cell) + " with stalls", worst);
    return stalls.points().equals(pauses.points()) ? Stream.of(pauses) : Stream.of(pauses, stalls);
  }

  private static Series percent(String name, List<CellSummary.Point> curve) {
    return new Series(
        name,
        curve.stream()
            .filter(each -> each.x() >= 0.1)
            .map(each -> DataPoint.mean(each.x(), each.y().times(100), ""))
            .toList());
  }

  private static Optional<Figure> figure(
      String title, String caption, List<Panel> panels, boolean extra) {
    String whole = caption + " " + MeasureFigures.MEANS;
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(Figure.of(title, whole, panels, extra));
  }

  private List<Panel> panels(
      Function<CellSummary, Stream<Series>> lines, BiFunction<String, List<Series>, Panel> panel) {
    List<Panel> panels = new ArrayList<>();
    for (List<CellSummary> cells : SweepShape.group(sweep.cells(), shape::situation).values()) {
      List<Series> series =
          cells.stream().flatMap(lines).filter(each -> !each.points().isEmpty()).toList();
      List<String> notes =
          cells.stream()
              .filter(cell -> !Caveats.of(cell).isEmpty())
              .map(cell -> shape.setup(cell) + ": " + Caveats.of(cell))
              .toList();
      if (!series.isEmpty()) {
        panels.add(panel.apply(shape.situation(cells.get(0)), series).withNotes(notes));
      }
    }
    return panels;
  }
}
