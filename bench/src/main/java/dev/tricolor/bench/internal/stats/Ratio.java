package dev.tricolor.bench.internal.stats;

import java.util.List;

/** The geometric mean of independent ratios, with its 95% confidence interval. */
public record Ratio(double estimate, double low, double high) {
  /** Student's interval for the mean of the logarithms. It takes at least two ratios. */
  public static Ratio of(List<Double> ratios) {
    Mean logs = Mean.of(ratios.stream().map(Math::log).toList());
    return new Ratio(
        Math.exp(logs.estimate()),
        Math.exp(logs.estimate() - logs.margin()),
        Math.exp(logs.estimate() + logs.margin()));
  }
}
