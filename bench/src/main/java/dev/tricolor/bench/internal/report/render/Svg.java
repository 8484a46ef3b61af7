package dev.tricolor.bench.internal.report.render;

import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Panel;
import java.util.List;

/**
 * A figure for a paper: its panels in a grid under their legend. The caption is left to the page.
 */
public final class Svg {
  private static final double PAGE_WIDTH = 1100;
  private static final double LEGEND_ROW = 16;

  private Svg() {}

  public static String of(Figure figure) {
    List<Panel> panels = figure.panels();
    double cell = panels.stream().mapToDouble(SvgPanel::width).max().orElse(PAGE_WIDTH);
    int columns = Math.max(1, Math.min(panels.size(), (int) (PAGE_WIDTH / cell)));
    double entry = 44 + figure.legend().stream().mapToDouble(Drawing::widthOf).max().orElse(0);
    double width = Math.max(columns * cell, entry + 8);
    Drawing drawing = new Drawing();
    double y = legend(drawing, figure.legend(), entry, (int) ((width - 8) / entry));
    for (int first = 0; first < panels.size(); first += columns) {
      List<Panel> row = panels.subList(first, Math.min(panels.size(), first + columns));
      for (int i = 0; i < row.size(); i++) {
        new SvgPanel(drawing, row.get(i), i * cell, y).draw(figure.legend());
      }
      y += row.stream().mapToDouble(SvgPanel::height).max().orElse(0);
    }
    return drawing.finish(figure.title(), width, y);
  }

  /** Returns its height. */
  private static double legend(Drawing drawing, List<String> names, double entry, int fitting) {
    int columns = Math.max(1, fitting);
    double y = 0;
    for (int i = 0; i < names.size(); i++) {
      Pen pen = Pen.of(i);
      double x = 8 + entry * (i % columns);
      y += i % columns == 0 ? LEGEND_ROW : 0;
      drawing.path("M" + Drawing.at(x, y - 4) + "h26", pen.colour(), 1.4, "none", pen.dash());
      drawing.path(
          "M" + Drawing.at(x + 13, y - 4) + pen.marker(), pen.colour(), 1, pen.colour(), "none");
      drawing.text(x + 31, y, names.get(i), "start", Drawing.INK);
    }
    return y;
  }
}
