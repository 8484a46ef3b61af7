package dev.tricolor.bench.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.event.GcEvent;
import org.junit.jupiter.api.Test;

class HoldUpsTest {
  private static final long MS = 1_000_000;

  @Test
  void aStallLowersUtilisationAndTimeThatItSharesWithAPauseCountsOnce() {
    HoldUps holdUps = new HoldUps();
    holdUps.on(new GcEvent.Pause(0, "Mark End", "", 12 * MS, MS, 0, 0, 0, 0));
    holdUps.on(new GcEvent.Stall("Pacing", 10 * MS, 6 * MS));
    holdUps.on(new GcEvent.Phase(0, "Mark", true, 0, 20 * MS));
    holdUps.timed(0, 20 * MS);
    assertThat(holdUps.utilisation())
        .contains(new RunResult.Window(5, 0, 0.8), new RunResult.Window(10, 0.4, 0.9));
  }
}
