package dev.tricolor.bench.internal.report.page;

import java.util.List;

/**
 * Panels side by side that share a legend.
 *
 * @param extra whether it was not asked for: HTML folds it away, and other formats leave it out
 */
public record Figure(
    String title, String caption, List<String> legend, List<Panel> panels, boolean extra) {

  public static Figure of(String title, String caption, List<Panel> panels, boolean extra) {
    List<String> legend =
        panels.stream()
            .filter(panel -> !panel.rows())
            .flatMap(panel -> panel.series().stream())
            .map(Series::name)
            .distinct()
            .toList();
    return new Figure(title, caption, legend, panels, extra);
  }
}
