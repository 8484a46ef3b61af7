package dev.tricolor.bench.internal.run;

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

  static double millis(long nanos) {
    return nanos / 1e6;
  }
}
