package dev.tricolor.collectors.internal.g1;

/**
 * Predicts a pause as a fixed cost, a cost for each card scanned and one for each byte copied. All
 * are learnt from past pauses.
 *
 * <p>What no model foresees, such as a thread that is slow to stop, is covered by a margin. It
 * jumps when a pause outlasts its prediction and sinks otherwise, so it settles where about one
 * pause in fifty does.
 */
final class CostModel {
  private static final double MARGIN_UP = 1.2;
  private static final double MARGIN_DOWN = 0.996;
  private static final double MAX_MARGIN = 3;

  private final Rate edenSurvival = new Rate(1, 64);
  private final Rate survivorSurvival = new Rate(1, 64);
  private final Rate cardsPerEdenByte = new Rate(0, 64);
  private final Rate nanosPerByte = new Rate(2, 1 << 18);
  private final Rate nanosPerCard = new Rate(200, 256);
  private final Rate fixedNanos = new Rate(200_000, 1);
  private double margin = 1.5;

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

  /** The bytes are the live ones of the pause's old regions. */
  void learn(Sample pause, long oldBytes) {
    long young = Math.max(0, pause.copiedBytes - oldBytes);
    long fromEden = Math.max(pause.keptEdenBytes, young - pause.survivorBytes);
    edenSurvival.add(fromEden, pause.edenBytes);
    survivorSurvival.add(Math.max(0, young - fromEden), pause.survivorBytes);
    cardsPerEdenByte.add(pause.youngCards, pause.edenBytes);
    nanosPerByte.add(pause.evacuationNanos - pause.scanNanos, pause.copiedBytes);
    nanosPerCard.add(pause.scanNanos, pause.scannedCards);
    fixedNanos.add(pause.nanos - pause.evacuationNanos, 1);
  }

  /** The time is the pause's whole, from the request to stop until release. */
  void learnMargin(double predictedNanos, long nanos) {
    margin *= (double) nanos > predictedNanos ? MARGIN_UP : MARGIN_DOWN;
    margin = Math.max(1, Math.min(MAX_MARGIN, margin));
  }

  double survivingBytes(long edenBytes, long survivorBytes) {
    return edenSurvival.of((double) edenBytes) + survivorSurvival.of((double) survivorBytes);
  }

  double youngCards(long edenBytes) {
    return cardsPerEdenByte.of((double) edenBytes);
  }

  /** A time that a pause with so much work seldom passes. */
  double nanos(double copiedBytes, double cards) {
    return margin * (fixedNanos.of(1) + nanosPerByte.of(copiedBytes) + nanosPerCard.of(cards));
  }
}
