package dev.tricolor.bench.internal.report.single;

import dev.tricolor.bench.internal.report.page.Axis;
import dev.tricolor.bench.internal.report.page.DataPoint;
import dev.tricolor.bench.internal.report.page.Figure;
import dev.tricolor.bench.internal.report.page.Numbers;
import dev.tricolor.bench.internal.report.page.Panel;
import dev.tricolor.bench.internal.report.page.Series;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.bench.internal.run.meter.LatencyCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The curves of one run. */
final class RunFigures {
  private RunFigures() {}

  static List<Figure> of(RunResult run) {
    return Stream.concat(latency(run).stream(), utilisation(run.utilisation()).stream()).toList();
  }

  private static Optional<Figure> latency(RunResult run) {
    long count = run.requests() == null ? 0 : run.requests().count();
    List<DataPoint> points =
        run.latency().stream()
            .filter(each -> LatencyCurve.supports((double) count, each.percentile()))
            .map(each -> DataPoint.exact(Axis.nines(each.percentile()), each.ms()))
            .toList();
    if (points.isEmpty()) {
      return Optional.empty();
    }
    Double rate = run.config().rate();
    String name = rate == null ? "closed loop" : Numbers.format(rate) + " requests a second";
    String method =
        rate == null
            ? "In a closed loop a pause delays one request of each thread; --rate also counts those"
                + " that would queue."
            : "From when each request was due, so queueing counts.";
    String end = " The curve ends where %s requests can tell no more, or at p99.99.";
    String caption = method + end.formatted(Numbers.format((double) count));
    Panel panel = Panel.latency("", List.of(new Series(name, points)));
    return Optional.of(Figure.of("Request latency", caption, List.of(panel), false));
  }

  private static Optional<Figure> utilisation(List<RunResult.Window> windows) {
    if (windows.isEmpty()) {
      return Optional.empty();
    }
    List<Series> series = new ArrayList<>();
    series.add(curve("pauses and stalls", windows, RunResult.Window::minimum));
    if (windows.stream().anyMatch(each -> each.pausesOnly() != each.minimum())) {
      series.add(curve("pauses only", windows, RunResult.Window::pausesOnly));
    }
    return Optional.of(
        Figure.of(
            "Minimum mutator utilisation",
            "The least share of any window that pauses and stalls left to the mutators. Barriers"
                + " count as mutator time.",
            List.of(Panel.utilisation("", series)),
            false));
  }

  private static Series curve(
      String name, List<RunResult.Window> windows, Function<RunResult.Window, Double> share) {
    return new Series(
        name,
        windows.stream()
            .map(each -> DataPoint.exact(each.windowMs(), 100 * share.apply(each)))
            .toList());
  }
}
