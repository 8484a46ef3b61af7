package dev.tricolor.collectors.internal.g1;

/** A decaying mean with its deviation. */
final class Estimate {
  private final double weight;
  private double mean;
  private double variance;

  /** The weight is that of the newest sample. */
  Estimate(double guess, double deviation, double weight) {
    this.mean = guess;
    this.variance = deviation * deviation;
    this.weight = weight;
  }

  void add(double sample) {
    double error = sample - mean;
    mean += weight * error;
    variance += weight * (error * error - variance);
  }

  double mean() {
    return mean;
  }

  /** A bound that few samples pass. */
  double high() {
    return mean + 2 * Math.sqrt(variance);
  }
}
