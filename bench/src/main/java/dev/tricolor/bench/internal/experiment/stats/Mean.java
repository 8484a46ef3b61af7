package dev.tricolor.bench.internal.experiment.stats;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The mean of independent values, with half the width of its 95% confidence interval. */
public record Mean(double estimate, double margin) {
  /** By degrees of freedom. Each takes a search, and a large report needs it a million times. */
  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  /** Student's interval. It takes at least two values. */
  public static Mean of(List<Double> values) {
    if (values.size() < 2) {
      throw new IllegalArgumentException("an interval needs at least two values");
    }
    SummaryStatistics all = new SummaryStatistics();
    values.forEach(all::addValue);
    double t =
        QUANTILES.computeIfAbsent(
            values.size() - 1,
            freedom -> new TDistribution(freedom).inverseCumulativeProbability(0.975));
    return new Mean(all.getMean(), t * all.getStandardDeviation() / Math.sqrt(values.size()));
  }

  /** Of the differences between values that were measured in pairs. */
  public static Mean ofDifferences(List<Double> values, List<Double> others) {
    return of(
        IntStream.range(0, values.size()).mapToObj(i -> values.get(i) - others.get(i)).toList());
  }
}
