package dev.tricolor.bench.internal.report.render;

import static dev.tricolor.bench.internal.report.render.Drawing.at;

import dev.tricolor.bench.internal.report.page.Axis;
import dev.tricolor.bench.internal.report.page.DataPoint;
import dev.tricolor.bench.internal.report.page.Panel;
import dev.tricolor.bench.internal.report.page.Series;
import java.util.List;
import java.util.stream.Stream;

/** Draws one panel of a figure. */
final class SvgPanel {
  private static final double PLOT_WIDTH = 270;
  private static final double PLOT_HEIGHT = 180;
  private static final double LINE = 14;
  private static final double ROW = 17;
  private static final double ABOVE = 26;
  private static final double BELOW = 40;
  private static final String GRID = "#e4e4e4";

  private final Drawing drawing;
  private final Panel panel;
  private final double left;
  private final double top;
  private final double bottom;

  SvgPanel(Drawing drawing, Panel panel, double x, double y) {
    this.drawing = drawing;
    this.panel = panel;
    left = x + gutter(panel);
    top = y + ABOVE;
    bottom = top + plotHeight(panel);
  }

  static double width(Panel panel) {
    double values =
        panel.rows() ? widest(panel.series().get(0).points().stream().map(DataPoint::text)) : 0;
    return Math.max(
        gutter(panel) + Math.max(PLOT_WIDTH + values + 20, Drawing.widthOf(panel.title()) * 1.1),
        widest(panel.notes().stream()) + 20);
  }

  static double height(Panel panel) {
    return ABOVE + plotHeight(panel) + BELOW + LINE * panel.notes().size();
  }

  private static double gutter(Panel panel) {
    Axis down = panel.rows() ? panel.x() : panel.y();
    return widest(down.ticks().stream().map(Axis.Tick::label)) + (panel.rows() ? 14 : 32);
  }

  private static double plotHeight(Panel panel) {
    return panel.rows() ? ROW * (panel.x().max() - panel.x().min()) : PLOT_HEIGHT;
  }

  private static double widest(Stream<String> texts) {
    return texts.mapToDouble(Drawing::widthOf).max().orElse(0);
  }

  void draw(List<String> legend) {
    drawing.heading(left, top - 10, panel.title());
    axes();
    for (Series series : panel.series()) {
      Pen pen = Pen.of(Math.max(0, legend.indexOf(series.name())));
      if (!panel.rows()) {
        connect(series, pen);
      }
      // Markers would bury a dense line.
      if (panel.rows() || series.points().size() <= 40) {
        series.points().forEach(point -> plot(point, pen));
      }
    }
    for (int i = 0; i < panel.notes().size(); i++) {
      double y = bottom + BELOW + 6 + LINE * i;
      drawing.text(left - gutter(panel) + 8, y, panel.notes().get(i), "start", Drawing.WARNING);
    }
  }

  private void axes() {
    Axis across = panel.rows() ? panel.y() : panel.x();
    for (Axis.Tick tick : across.ticks()) {
      double x = left + PLOT_WIDTH * across.position(tick.at());
      drawing.line(x, top, x, bottom, GRID);
      drawing.text(x, bottom + LINE, tick.label(), "middle", Drawing.INK);
    }
    drawing.text(left + PLOT_WIDTH / 2, bottom + 30, across.label(), "middle", Drawing.INK);
    for (Axis.Tick tick : (panel.rows() ? panel.x() : panel.y()).ticks()) {
      double y = down(tick.at(), tick.at());
      drawing.line(left, y, left + PLOT_WIDTH, y, GRID);
      drawing.text(left - 6, y + 4, tick.label(), "end", Drawing.INK);
    }
    if (!panel.rows()) {
      drawing.upright(left - gutter(panel) + 16, (top + bottom) / 2, panel.y().label());
    }
    drawing.stroke("M" + at(left, top) + "L" + at(left, bottom) + "h" + PLOT_WIDTH, Drawing.INK, 1);
    Double reference = panel.reference();
    if (reference != null) {
      String rule =
          "M" + place(panel.x().min(), reference) + "L" + place(panel.x().max(), reference);
      drawing.path(rule, Drawing.INK, 1, "none", "4 3");
    }
  }

  /** A missing value breaks the line. */
  private void connect(Series series, Pen pen) {
    StringBuilder path = new StringBuilder();
    boolean broken = true;
    for (DataPoint point : series.points()) {
      if (point.y() != null) {
        path.append(broken ? "M" : "L").append(place(point.x(), point.y()));
      }
      broken = point.y() == null;
    }
    drawing.path(path.toString(), pen.colour(), 1.4, "none", pen.dash());
  }

  private void plot(DataPoint point, Pen pen) {
    double x = point.x();
    if (panel.rows()) {
      String colour = point.mark().isEmpty() ? Drawing.INK : Drawing.WARNING;
      drawing.text(left + PLOT_WIDTH + 10, down(x, 0) + 4, point.text(), "start", colour);
    }
    if (point.y() == null) {
      String cross = "M" + place(x, panel.y().max()) + "m-4-4l8 8m0-8l-8 8";
      drawing.stroke(cross, panel.rows() ? Drawing.WARNING : pen.colour(), 1.6);
      return;
    }
    if (point.low() != null && point.high() != null) {
      String bar = "M" + place(x, point.low()) + "L" + place(x, point.high());
      drawing.stroke(bar + cap(x, point.low()) + cap(x, point.high()), pen.colour(), 1);
    }
    String centre = "M" + place(x, point.y());
    drawing.path(
        centre + pen.marker(), pen.colour(), 1, point.hollow() ? "white" : pen.colour(), "none");
    if (!point.mark().isEmpty()) {
      drawing.stroke(centre + "m-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0", Drawing.WARNING, 1);
    }
  }

  /** An interval that runs off the axis has no cap there. */
  private String cap(double x, double y) {
    return y < panel.y().min() || y > panel.y().max()
        ? ""
        : "M" + place(x, y) + (panel.rows() ? "m0-3v6" : "m-3 0h6");
  }

  private String place(double x, double y) {
    return at(
        left + PLOT_WIDTH * (panel.rows() ? panel.y().position(y) : panel.x().position(x)),
        down(x, y));
  }

  private double down(double x, double y) {
    return top
        + (bottom - top) * (panel.rows() ? panel.x().position(x) : 1 - panel.y().position(y));
  }
}
