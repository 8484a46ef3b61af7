package dev.tricolor.bench.internal.experiment.stats;

/** A value with its 95% confidence interval, whose ends are NaN if there was only one sample. */
public record Estimate(double value, double low, double high) {
  public boolean hasInterval() {
    return !Double.isNaN(low);
  }

  /** The same in another unit. The factor is positive. */
  public Estimate times(double factor) {
    return new Estimate(value * factor, low * factor, high * factor);
  }

  /** Whether the data cannot tell this from {@code other}: from 1, say, for a ratio. */
  public boolean withinErrorOf(double other) {
    return !hasInterval() || (low <= other && other <= high);
  }
}
