package dev.tricolor.bench.internal.run;

import org.HdrHistogram.Histogram;

/** Gathers times from one thread at a time, and allocates nothing for those under a minute. */
final class DurationHistogram {
  private static final long MINUTE = 60_000_000_000L;
  private static final int DIGITS = 2;

  private final Histogram histogram = new Histogram(MINUTE, DIGITS);
  private long total;
  private long max;

  DurationHistogram() {
    histogram.setAutoResize(true);
  }

  void record(long nanos) {
    histogram.recordValue(nanos);
    total += nanos;
    max = Math.max(max, nanos);
  }

  void add(DurationHistogram other) {
    histogram.add(other.histogram);
    total += other.total;
    max = Math.max(max, other.max);
  }

  Durations summary() {
    return new Durations(
        histogram.getTotalCount(),
        Durations.millis(total),
        percentile(50),
        percentile(90),
        percentile(95),
        percentile(99),
        percentile(99.9),
        percentile(99.99),
        Durations.millis(max));
  }

  /** The histogram answers with the top of a bucket, which may lie above every recorded time. */
  private double percentile(double percent) {
    return Durations.millis(Math.min(max, histogram.getValueAtPercentile(percent)));
  }
}
