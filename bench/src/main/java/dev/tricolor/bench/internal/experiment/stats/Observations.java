package dev.tricolor.bench.internal.experiment.stats;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Independent measurements of one quantity. Two series are the same only if they are one object.
 */
public final class Observations {
  private final List<Double> values;

  public Observations(List<Double> values) {
    if (values.isEmpty()) {
      throw new IllegalArgumentException("a sample needs a value");
    }
    this.values = List.copyOf(values);
  }

  public List<Double> values() {
    return values;
  }

  /** The arithmetic mean, with Student's interval. */
  public Estimate mean() {
    if (values.size() == 1) {
      return new Estimate(values.get(0), Double.NaN, Double.NaN);
    }
    Mean mean = Mean.of(values);
    return new Estimate(
        mean.estimate(), mean.estimate() - mean.margin(), mean.estimate() + mean.margin());
  }

  public double average() {
    return StatUtils.mean(array());
  }

  /** The variance of the logarithm of the mean, to first order. */
  double logVariance() {
    return StatUtils.variance(array()) / values.size() / (average() * average());
  }

  private double[] array() {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
