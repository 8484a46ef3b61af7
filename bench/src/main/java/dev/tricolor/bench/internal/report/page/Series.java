package dev.tricolor.bench.internal.report.page;

import java.util.List;

/** Points in the order of x. */
public record Series(String name, List<DataPoint> points) {
  public static List<DataPoint> allPoints(List<Series> series) {
    return series.stream().flatMap(each -> each.points.stream()).toList();
  }
}
