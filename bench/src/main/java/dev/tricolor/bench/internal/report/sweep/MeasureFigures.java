package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Axis;
import dev.tricolor.bench.internal.report.page.DataPoint;
import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Panel;
import dev.tricolor.bench.internal.report.page.Series;
import dev.tricolor.bench.internal.report.sweep.Coordinate.Dimension;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws a measure against everything that a sweep varies, so that every cell shows somewhere. */
record MeasureFigures(SweepSummary sweep, SweepShape shape, Quantity quantity) {
  static final String MEANS = "Means over invocations, with 95% confidence intervals.";

  List<Figure> all() {
    List<Figure> figures = new ArrayList<>();
    Set<CellSummary> drawn = new HashSet<>();
    Set<Dimension> used = new HashSet<>();
    // A workload's threads come before a setting that is tied to them.
    for (Dimension axis :
        shape.axes.stream().sorted(Comparator.comparing(Dimension::ofSetup)).toList()) {
      if (!used.contains(axis)) {
        used.addAll(shape.tiedTo(axis));
        against(axis, drawn).ifPresent(figures::add);
      }
    }
    if (drawn.size() < cells().size()) {
      figures.add(bySetup());
    }
    ratios().ifPresent(figures::add);
    return figures;
  }

  private Optional<Figure> against(Dimension axis, Set<CellSummary> drawn) {
    Set<Dimension> leftOut = shape.tiedTo(axis);
    List<CellSummary> cells =
        cells().stream().filter(cell -> shape.along(axis, cell).isPresent()).toList();
    List<Panel> panels = new ArrayList<>();
    SweepShape.group(cells, cell -> shape.situation(cell, leftOut))
        .forEach(
            (situation, members) -> {
              Map<String, List<CellSummary>> lines =
                  SweepShape.group(members, cell -> shape.setup(cell, leftOut));
              if (lines.size() < members.size()) {
                panels.add(lines(situation, axis, members, lines));
                drawn.addAll(members);
              }
            });
    String caption = MEANS + legendOfMarks(panels);
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Figure.of(quantity.title() + " against " + nameOf(axis), caption, panels, false));
  }

  private Panel lines(
      String title, Dimension axis, List<CellSummary> cells, Map<String, List<CellSummary>> lines) {
    long multiples = cells.stream().filter(cell -> cell.cell().heapMultiple().isPresent()).count();
    boolean heap = axis.equals(Coordinate.HEAP);
    boolean inBytes = heap && multiples > 0 && multiples < cells.size();
    Function<CellSummary, Axis.Tick> place =
        cell -> {
          Coordinate choice = shape.along(axis, cell).orElseThrow();
          return new Axis.Tick(
              inBytes ? (double) cell.entry().heapBytes() : choice.at().orElseThrow(),
              choice.value());
        };
    List<Series> series = new ArrayList<>();
    lines.forEach(
        (name, line) ->
            series.add(
                new Series(
                    name,
                    line.stream()
                        .map(cell -> quantity.point(place.apply(cell).at(), cell))
                        .sorted(Comparator.comparingDouble(DataPoint::x))
                        .toList())));
    String label =
        heap && multiples == cells.size() ? "heap, in multiples of the minimum" : nameOf(axis);
    return Panel.lines(
        title,
        Axis.ofChoices(label, cells.stream().map(place).distinct().toList()),
        Axis.ofAmounts(quantity.label(), Series.allPoints(series)),
        series);
  }

  private Figure bySetup() {
    List<Panel> panels = new ArrayList<>();
    for (List<CellSummary> cells : SweepShape.group(cells(), shape::situation).values()) {
      List<DataPoint> points =
          IntStream.range(0, cells.size()).mapToObj(i -> quantity.point(i, cells.get(i))).toList();
      List<String> setups = cells.stream().map(shape::setup).toList();
      Axis amounts = Axis.ofAmounts(quantity.label(), points);
      panels.add(Panel.rows(shape.situation(cells.get(0)), setups, amounts, null, points));
    }
    return Figure.of(quantity.title(), MEANS, panels, false);
  }

  private Optional<Figure> ratios() {
    List<ComparisonGroup> groups = ComparisonGroup.all(sweep, shape);
    if (groups.stream().allMatch(each -> each.contrast().measured(quantity.key).isEmpty())) {
      return Optional.empty();
    }
    boolean oneBaseline = SweepShape.group(groups, ComparisonGroup::baseline).size() == 1;
    List<DataPoint> points =
        IntStream.range(0, groups.size())
            .mapToObj(i -> Caveats.mean(i, groups.get(i).contrast(), quantity.key))
            .toList();
    Panel panel =
        Panel.rows(
            oneBaseline ? "relative to " + groups.get(0).baseline() : "",
            groups.stream()
                .map(each -> each.subject() + (oneBaseline ? "" : " / " + each.baseline()))
                .toList(),
            Axis.ofRatios("ratio of " + quantity.name(), points),
            1.0,
            points);
    return Optional.of(
        Figure.of(
            quantity.title() + " relative to the baseline",
            "Geometric means over the sweep, with 95% confidence intervals. A hollow point, and ≈,"
                + " is within the error of 1.",
            List.of(panel),
            false));
  }

  /** Leaves out what cannot have the measure: a workload without requests, say, or HotSpot. */
  private List<CellSummary> cells() {
    Function<CellSummary, List<Object>> kind =
        each -> List.of(each.cell().work(), each.cell().setup().hotspot());
    Set<List<Object>> concerned =
        sweep.cells().stream().filter(quantity::has).map(kind).collect(Collectors.toSet());
    return sweep.cells().stream()
        .filter(cell -> !cell.hasFigures() || concerned.contains(kind.apply(cell)))
        .toList();
  }

  private String nameOf(Dimension axis) {
    return shape.axes.stream()
        .filter(shape.tiedTo(axis)::contains)
        .map(Dimension::name)
        .collect(Collectors.joining(" and "));
  }

  private static String legendOfMarks(List<Panel> panels) {
    return panels.stream().allMatch(panel -> panel.notes().isEmpty())
        ? ""
        : " A cross on the top edge is a cell without a value, and a ring is one with a mark.";
  }
}
