package dev.tricolor.bench.internal.run;

import dev.tricolor.bench.internal.run.meter.LatencyCurve;

/** A set of times. Count, total and maximum are exact; a percentile is at most 1% too high. */
public record Durations(
    long count,
    double totalMs,
    double p50Ms,
    double p90Ms,
    double p95Ms,
    double p99Ms,
    double p999Ms,
    double p9999Ms,
    double maxMs) {

  public static Durations of(LatencyCurve times) {
    return new Durations(
        times.count(),
        times.totalMs(),
        times.percentileMs(50),
        times.percentileMs(90),
        times.percentileMs(95),
        times.percentileMs(99),
        times.percentileMs(99.9),
        times.percentileMs(99.99),
        times.maxMs());
  }

  static double millis(long nanos) {
    return nanos / 1e6;
  }
}
