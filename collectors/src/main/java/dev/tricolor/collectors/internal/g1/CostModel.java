package dev.tricolor.collectors.internal.g1;

/**
 * Predicts a pause as a fixed cost, a cost for each card scanned and one for each byte copied. All
 * are learnt from past pauses, and so is the margin by which those passed their predictions.
 */
final class CostModel {
  /** One pause that took long for reasons of its own must not shrink the next fifty. */
  private static final double MAX_OVERRUN = 2;

  private final Rate edenSurvival = new Rate(1, 64);
  private final Rate survivorSurvival = new Rate(1, 64);
  private final Rate cardsPerEdenByte = new Rate(0, 64);
  private final Rate nanosPerByte = new Rate(2, 1 << 18);
  private final Rate nanosPerCard = new Rate(200, 256);
  private final Estimate fixedNanos = new Estimate(200_000, 0, 0.3);
  private final Estimate overrun = new Estimate(1, 0.25, 0.05);

  /**
   * What one pause did.
   *
   * @param keptEdenBytes those copied from eden to survivor regions
   * @param youngCards the cards that it would have scanned without any old region
   */
  record Sample(
      long edenBytes,
      long survivorBytes,
      long keptEdenBytes,
      long copiedBytes,
      long youngCards,
      long scannedCards,
      long scanNanos,
      long evacuationNanos,
      long nanos) {}

  /**
   * @param oldBytes the live bytes of the pause's old regions
   * @param oldCards the cards in their remembered sets
   */
  void learn(Sample pause, long oldBytes, long oldCards) {
    double predicted =
        fixedNanos.mean()
            + nanosPerByte.of(
                survivingBytes(pause.edenBytes, pause.survivorBytes) + (double) oldBytes)
            + nanosPerCard.of(youngCards(pause.edenBytes) + (double) oldCards);
    overrun.add(Math.min(MAX_OVERRUN, (double) pause.nanos / Math.max(1, predicted)));
    long young = Math.max(0, pause.copiedBytes - oldBytes);
    long fromEden = Math.max(pause.keptEdenBytes, young - pause.survivorBytes);
    edenSurvival.add(fromEden, pause.edenBytes);
    survivorSurvival.add(Math.max(0, young - fromEden), pause.survivorBytes);
    cardsPerEdenByte.add(pause.youngCards, pause.edenBytes);
    nanosPerByte.add(pause.evacuationNanos - pause.scanNanos, pause.copiedBytes);
    nanosPerCard.add(pause.scanNanos, pause.scannedCards);
    fixedNanos.add((double) (pause.nanos - pause.evacuationNanos));
  }

  double survivingBytes(long edenBytes, long survivorBytes) {
    return edenSurvival.of((double) edenBytes) + survivorSurvival.of((double) survivorBytes);
  }

  double youngCards(long edenBytes) {
    return cardsPerEdenByte.of((double) edenBytes);
  }

  /** A time that a pause with so much work seldom passes. */
  double nanos(double copiedBytes, double cards) {
    return Math.max(1, overrun.high())
        * (fixedNanos.mean() + nanosPerByte.of(copiedBytes) + nanosPerCard.of(cards));
  }
}
