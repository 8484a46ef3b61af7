package dev.tricolor.bench.internal.stats;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The geometric mean of independent ratios, with its 95% confidence interval. */
public record Ratio(double estimate, double low, double high) {
  /** Student's interval for the mean of the logarithms. It takes at least two ratios. */
  public static Ratio of(List<Double> ratios) {
    if (ratios.size() < 2) {
      throw new IllegalArgumentException("an interval needs at least two ratios");
    }
    SummaryStatistics logs = new SummaryStatistics();
    ratios.forEach(ratio -> logs.addValue(Math.log(ratio)));
    double t = new TDistribution(ratios.size() - 1).inverseCumulativeProbability(0.975);
    double margin = t * logs.getStandardDeviation() / Math.sqrt(ratios.size());
    double mean = logs.getMean();
    return new Ratio(Math.exp(mean), Math.exp(mean - margin), Math.exp(mean + margin));
  }
}
