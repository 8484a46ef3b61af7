package dev.tricolor.collectors.internal.generations;

/** What recent collections have cost, with the older ones counting for less and less. */
final class Costs {
  private static final double KEPT = 0.8;

  private double youngNanos;
  private double fullNanos;
  private double elapsedNanos;
  private double youngPauseNanos;
  private long lastEnd;

  void young(long start, long end) {
    double pause = (double) (end - start);
    decay(end);
    youngNanos += pause;
    youngPauseNanos = youngPauseNanos == 0 ? pause : (youngPauseNanos + pause) / 2;
  }

  void full(long start, long end) {
    decay(end);
    fullNanos += (double) (end - start);
  }

  double youngPauseMillis() {
    return youngPauseNanos / 1e6;
  }

  /** The share of the time that was spent collecting. */
  double percent() {
    return 100 * Math.min(1, (youngNanos + fullNanos) / Math.max(1, elapsedNanos));
  }

  boolean fullCostsMore() {
    return fullNanos > youngNanos;
  }

  private void decay(long now) {
    youngNanos *= KEPT;
    fullNanos *= KEPT;
    elapsedNanos = elapsedNanos * KEPT + (double) (now - lastEnd);
    lastEnd = now;
  }
}
