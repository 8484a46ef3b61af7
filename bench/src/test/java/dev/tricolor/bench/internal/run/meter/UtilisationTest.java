package dev.tricolor.bench.internal.run.meter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UtilisationTest {
  private static final long MS = 1_000_000;
  private static final long TICK = MS / 10;

  @Test
  void twoPausesCloseTogetherShareAWindow() {
    Utilisation run = new Utilisation();
    run.timed(0, 100 * MS);
    run.held(10 * MS, 14 * MS);
    run.held(16 * MS, 19 * MS);
    run.held(70 * MS, 71 * MS);
    assertThat(run.ladder())
        .containsAllEntriesOf(
            Map.of(2.0, 0.0, 5.0, 0.2, 10.0, 0.3, 20.0, 0.65, 50.0, 0.86, 100.0, 0.92))
        .doesNotContainKey(200.0);
  }

  @Test
  void timeBetweenIterationsIsNotCreditedToTheMutator() {
    Utilisation run = new Utilisation();
    run.timed(0, 10 * MS);
    run.timed(500 * MS, 510 * MS);
    run.held(501 * MS, 503 * MS);
    run.held(8 * MS, 12 * MS);
    run.held(200 * MS, 300 * MS);
    assertThat(run.ladder()).containsEntry(5.0, 0.2).containsEntry(20.0, 0.8).hasSize(8);
  }

  @Test
  void aRunThatWasNeverHeldUpIsFullyUsed() {
    Utilisation run = new Utilisation();
    run.timed(5 * MS, 6 * MS);
    assertThat(run.ladder().values()).containsExactly(1.0, 1.0, 1.0, 1.0);
  }

  @Test
  void overlappingHoldUpsInAnyOrderAgreeWithSlidingEveryWindow() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      Utilisation exact = new Utilisation();
      Utilisation bounded = new Utilisation(16);
      BitSet held = new BitSet();
      exact.timed(0, 1000 * TICK);
      bounded.timed(0, 1000 * TICK);
      for (int i = 0; i < 40; i++) {
        int start = random.nextInt(1000);
        int end = start + random.nextInt(20);
        held.set(start, end);
        exact.held(start * TICK, end * TICK);
        bounded.held(start * TICK, end * TICK);
      }
      assertThat(exact.ladder())
          .hasSize(10)
          .allSatisfy(
              (windowMs, minimum) -> {
                assertThat(minimum).isEqualTo(slide(held, (int) Math.round(windowMs * 10)));
                assertThat(bounded.ladder().get(windowMs)).isLessThanOrEqualTo(minimum);
              });
    }
  }

  private static double slide(BitSet held, int window) {
    int most = 0;
    for (int from = 0; from + window <= 1000; from++) {
      most = Math.max(most, held.get(from, from + window).cardinality());
    }
    return (double) (window - most) / window;
  }
}
