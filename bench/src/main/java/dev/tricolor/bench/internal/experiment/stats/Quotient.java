package dev.tricolor.bench.internal.experiment.stats;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;

/** The mean of one sample over that of another. */
public record Quotient(Observations numerator, Observations denominator) {
  /** Empty unless both means are positive. */
  public Optional<Estimate> estimate() {
    return geometricMean(List.of(this));
  }

  /**
   * The interval is Welch's on the logarithm, which is a weighted sum of the logarithms of
   * independent means. A sample that several quotients share counts once, with the sum of its
   * weights. It covers the error of measuring these quotients, not their spread.
   *
   * @return empty unless there is a quotient and every mean is positive
   */
  public static Optional<Estimate> geometricMean(List<Quotient> quotients) {
    Map<Observations, Double> weights = new LinkedHashMap<>();
    for (Quotient quotient : quotients) {
      weights.merge(quotient.numerator, 1.0 / quotients.size(), Double::sum);
      weights.merge(quotient.denominator, -1.0 / quotients.size(), Double::sum);
    }
    if (weights.isEmpty() || weights.keySet().stream().anyMatch(each -> each.average() <= 0)) {
      return Optional.empty();
    }
    double log =
        weights.entrySet().stream()
            .mapToDouble(each -> each.getValue() * Math.log(each.getKey().average()))
            .sum();
    double margin = margin(weights);
    return Optional.of(new Estimate(Math.exp(log), Math.exp(log - margin), Math.exp(log + margin)));
  }

  private static double margin(Map<Observations, Double> weights) {
    double variance = 0;
    double satterthwaite = 0;
    for (Map.Entry<Observations, Double> each : weights.entrySet()) {
      int freedom = each.getKey().values().size() - 1;
      if (freedom == 0) {
        return Double.NaN;
      }
      double part = each.getValue() * each.getValue() * each.getKey().logVariance();
      variance += part;
      satterthwaite += part * part / freedom;
    }
    if (satterthwaite == 0) {
      return 0;
    }
    TDistribution student = new TDistribution(variance * variance / satterthwaite);
    return student.inverseCumulativeProbability(0.975) * Math.sqrt(variance);
  }
}
