package dev.tricolor.bench.internal.run;

import dev.tricolor.bench.internal.run.meter.LatencyCurve;
import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Sums up a collector's events, in memory that does not grow with their number. Not thread-safe.
 */
final class EventTotals implements GcListener {
  private static final int DECISIONS_KEPT = 100;

  final LatencyCurve pauses = new LatencyCurve();
  final LatencyCurve timeToSafepoint = new LatencyCurve();
  final NamedDurations pausesByName = new NamedDurations();
  final NamedDurations pausePhases = new NamedDurations();
  final NamedDurations concurrentPhases = new NamedDurations();
  final NamedDurations stalls = new NamedDurations();
  private final Map<List<String>, Long> collections = new LinkedHashMap<>();
  private final Map<String, Series> figures = new LinkedHashMap<>();
  private final ArrayDeque<GcEvent.Decision> latestDecisions = new ArrayDeque<>();
  private long decisions;

  private record Series(GcEvent.Combine combine, DoubleSummaryStatistics values) {
    double combined() {
      return switch (combine) {
        case SUM -> values.getSum();
        case MEAN -> values.getAverage();
        case MAX -> values.getMax();
      };
    }
  }

  /** Times by name, in the order in which the names first came. */
  static final class NamedDurations {
    private final Map<String, LatencyCurve> byName = new LinkedHashMap<>();

    void record(String name, long nanos) {
      LatencyCurve histogram = byName.get(name);
      if (histogram == null) {
        histogram = new LatencyCurve();
        byName.put(name, histogram);
      }
      histogram.record(nanos);
    }

    Map<String, Durations> summary() {
      Map<String, Durations> summary = new LinkedHashMap<>();
      byName.forEach((name, histogram) -> summary.put(name, Durations.of(histogram)));
      return summary;
    }
  }

  /** Runs inside pauses, so it links no lambda: the first call of each would cost a millisecond. */
  @Override
  public void on(GcEvent event) {
    if (event instanceof GcEvent.Pause pause) {
      pauses.record(pause.nanos());
      pausesByName.record(pause.name(), pause.nanos());
      timeToSafepoint.record(pause.safepointNanos());
    } else if (event instanceof GcEvent.Phase phase) {
      (phase.concurrent() ? concurrentPhases : pausePhases).record(phase.name(), phase.nanos());
    } else if (event instanceof GcEvent.Stall stall) {
      stalls.record(stall.reason(), stall.nanos());
    } else if (event instanceof GcEvent.Collected collected) {
      List<String> key = List.of(collected.kind(), collected.cause());
      collections.put(key, collections.getOrDefault(key, 0L) + 1);
    } else if (event instanceof GcEvent.Figure figure) {
      record(figure);
    } else if (event instanceof GcEvent.Decision decision) {
      if (decisions++ >= DECISIONS_KEPT) {
        latestDecisions.removeFirst();
      }
      latestDecisions.addLast(decision);
    }
  }

  private void record(GcEvent.Figure figure) {
    Series series = figures.get(figure.name());
    if (series == null) {
      series = new Series(figure.combine(), new DoubleSummaryStatistics());
      figures.put(figure.name(), series);
    }
    series.values().accept(figure.value());
  }

  List<RunResult.Collections> collections() {
    List<RunResult.Collections> all = new ArrayList<>();
    collections.forEach((key, n) -> all.add(new RunResult.Collections(key.get(0), key.get(1), n)));
    return all;
  }

  Map<String, Double> figures() {
    Map<String, Double> combined = new LinkedHashMap<>();
    figures.forEach((name, series) -> combined.put(name, series.combined()));
    return combined;
  }

  RunResult.Decisions decisions() {
    List<RunResult.Decision> latest = new ArrayList<>();
    for (GcEvent.Decision each : latestDecisions) {
      latest.add(new RunResult.Decision(Durations.millis(each.time()), each.what(), each.why()));
    }
    return new RunResult.Decisions(decisions, latest);
  }
}
