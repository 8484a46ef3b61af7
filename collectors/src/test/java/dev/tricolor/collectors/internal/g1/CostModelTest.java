package dev.tricolor.collectors.internal.g1;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CostModelTest {
  private static final long MB = 1 << 20;

  /** A machine on which a pause takes 1 ms, 3 ns for a byte and 500 ns for a card. */
  private static CostModel.Sample pause(long edenBytes, double survival, double slowdown) {
    long copied = (long) (survival * (double) edenBytes);
    long cards = edenBytes / 4096;
    long scan = (long) (slowdown * 500 * (double) cards);
    long evacuation = scan + (long) (slowdown * 3 * (double) copied);
    return new CostModel.Sample(
        edenBytes, 0, copied, copied, cards, cards, scan, evacuation, evacuation + 1_000_000);
  }

  private static double predict(CostModel model, long edenBytes) {
    return model.nanos(model.survivingBytes(edenBytes, 0), model.youngCards(edenBytes));
  }

  @Test
  void itLearnsTheCostsOfASteadyMachineAndFollowsAChangeInSurvival() {
    CostModel model = new CostModel();
    for (double survival : new double[] {0.1, 0.6}) {
      for (int i = 0; i < 150; i++) {
        model.learn(pause((4 + i % 5) * MB, survival, 1), 0, 0);
      }
      double actual = (double) pause(20 * MB, survival, 1).nanos();
      assertThat(predict(model, 20 * MB)).isBetween(actual, 1.05 * actual);
    }
  }

  @Test
  void itsMarginCoversNineteenInTwentyPausesOfANoisyMachine() {
    CostModel model = new CostModel();
    SplittableRandom random = new SplittableRandom(1);
    int over = 0;
    for (int i = 0; i < 2000; i++) {
      CostModel.Sample next = pause(8 * MB, 0.2, random.nextDouble(0.6, 1.4));
      over += (double) next.nanos() > predict(model, 8 * MB) ? 1 : 0;
      model.learn(next, 0, 0);
    }
    assertThat(over).isLessThan(100);
  }
}
