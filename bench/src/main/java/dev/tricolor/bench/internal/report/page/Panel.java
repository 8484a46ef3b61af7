package dev.tricolor.bench.internal.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One pair of axes.
 *
 * @param rows whether x numbers named rows, which run down the page, with no line between them
 * @param reference a value of y to rule a line at
 * @param notes the marked points of a line chart, in words
 */
public record Panel(
    String title,
    boolean rows,
    Axis x,
    Axis y,
    @Nullable Double reference,
    List<Series> series,
    List<String> notes) {

  public static Panel lines(String title, Axis x, Axis y, List<Series> series) {
    List<String> notes = new ArrayList<>();
    for (Series each : series) {
      Map<String, List<String>> places = new LinkedHashMap<>();
      for (DataPoint point : each.points()) {
        if (!point.mark().isEmpty()) {
          places.computeIfAbsent(point.mark(), mark -> new ArrayList<>()).add(x.labelAt(point.x()));
        }
      }
      places.forEach(
          (mark, at) -> notes.add(each.name() + ": " + mark + " at " + String.join(", ", at)));
    }
    return new Panel(title, false, x, y, null, series, notes);
  }

  /** Each point is a percentile's, at its {@link Axis#nines}. */
  public static Panel latency(String title, List<Series> series) {
    Axis times = Axis.ofAmounts("latency (ms)", Series.allPoints(series));
    return lines(title, Axis.ofPercentiles(), times, series);
  }

  /** Each point is a window's, in milliseconds, and has a percentage. */
  public static Panel utilisation(String title, List<Series> series) {
    double longest =
        Series.allPoints(series).stream().mapToDouble(DataPoint::x).max().orElseThrow();
    Axis windows = Axis.logarithmic("window (ms, log)", 0.1, longest);
    return lines(title, windows, Axis.linear("minimum utilisation (%)", 0, 100), series);
  }

  /** For curves whose marks hold for every point, so that the notes need name no place. */
  public Panel withNotes(List<String> others) {
    return new Panel(title, rows, x, y, reference, series, others);
  }

  /** The point of the i-th name has the x of i. */
  public static Panel rows(
      String title,
      List<String> names,
      Axis y,
      @Nullable Double reference,
      List<DataPoint> points) {
    return new Panel(
        title, true, Axis.ofRows(names), y, reference, List.of(new Series("", points)), List.of());
  }
}
