package dev.tricolor.bench.internal.run.meter;

import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * Gathers times from one thread at a time, and allocates nothing for those under a minute. Count,
 * total and maximum are exact; a percentile is never too low, and at most 1% too high.
 */
public final class LatencyCurve {
  /** The points of a stored curve, about evenly spaced on an axis of nines. */
  public static final List<Double> PERCENTILES =
      List.of(50.0, 75.0, 90.0, 95.0, 97.5, 99.0, 99.5, 99.75, 99.9, 99.95, 99.975, 99.99);

  private static final long MINUTE = 60_000_000_000L;
  private static final int DIGITS = 2;

  private final Histogram histogram = new Histogram(MINUTE, DIGITS);
  private long total;
  private long max;

  public LatencyCurve() {
    histogram.setAutoResize(true);
  }

  /** Whether at least one of this many times lies beyond the percentile. */
  public static boolean supports(double count, double percentile) {
    return count * (100 - percentile) / 100 > 1 - 1e-6;
  }

  public void record(long nanos) {
    histogram.recordValue(nanos);
    total += nanos;
    max = Math.max(max, nanos);
  }

  public void add(LatencyCurve other) {
    histogram.add(other.histogram);
    total += other.total;
    max = Math.max(max, other.max);
  }

  public long count() {
    return histogram.getTotalCount();
  }

  public double totalMs() {
    return total / 1e6;
  }

  public double maxMs() {
    return max / 1e6;
  }

  /** The histogram answers with the top of a bucket, which may lie above every recorded time. */
  public double percentileMs(double percentile) {
    return Math.min(max, histogram.getValueAtPercentile(percentile)) / 1e6;
  }
}
