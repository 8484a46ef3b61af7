package dev.tricolor.collectors.internal.g1;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CostModelTest {
  private static final long MB = 1 << 20;

  /** A machine on which a pause takes 1 ms, 3 ns for a byte and 500 ns for a card. */
  private static CostModel.Sample pause(long edenBytes, double survival) {
    long copied = (long) (survival * (double) edenBytes);
    long cards = edenBytes / 4096;
    long evacuation = 500 * cards + 3 * copied;
    return new CostModel.Sample(
        edenBytes,
        0,
        copied,
        copied,
        cards,
        cards,
        500 * cards,
        evacuation,
        evacuation + 1_000_000);
  }

  private static double predict(CostModel model, long edenBytes) {
    return model.nanos(model.survivingBytes(edenBytes, 0), model.youngCards(edenBytes));
  }

  /** Whether the pause outlasted its prediction. */
  private static boolean run(CostModel model, CostModel.Sample pause, double slowdown) {
    double predicted = predict(model, pause.edenBytes());
    long nanos = (long) (slowdown * (double) pause.nanos());
    model.learn(pause, 0);
    model.learnMargin(predicted, nanos);
    return (double) nanos > predicted;
  }

  @Test
  void itLearnsTheCostsOfASteadyMachineAndFollowsAChangeInSurvival() {
    CostModel model = new CostModel();
    for (double survival : new double[] {0.1, 0.6}) {
      for (int i = 0; i < 300; i++) {
        run(model, pause((4 + i % 5) * MB, survival), 1);
      }
      double actual = (double) pause(20 * MB, survival).nanos();
      assertThat(predict(model, 20 * MB)).isBetween(0.99 * actual, 1.21 * actual);
    }
  }

  @Test
  void itsMarginCoversDelaysThatTheCostsDoNotShow() {
    CostModel model = new CostModel();
    SplittableRandom random = new SplittableRandom(1);
    int over = 0;
    for (int i = 0; i < 2000; i++) {
      over += run(model, pause(8 * MB, 0.2), random.nextDouble(1, 2)) ? 1 : 0;
    }
    assertThat(over).isBetween(20, 60);
  }
}
