package dev.tricolor.collectors.internal.g1;

/** A ratio of two decaying sums, so that a large sample counts for more than a small one. */
final class Rate {
  private static final double KEPT = 0.6;

  private double amount;
  private double per;

  /** The first guess counts as a sample of this size. */
  Rate(double guess, double size) {
    this.amount = guess * size;
    this.per = size;
  }

  void add(long amount, long per) {
    if (per > 0) {
      this.amount = KEPT * this.amount + (double) amount;
      this.per = KEPT * this.per + (double) per;
    }
  }

  double of(double count) {
    return count * amount / per;
  }
}
