package dev.tricolor.bench.internal.run.meter;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OtherLoadTest {
  @Test
  void itLeavesOutIdleTimeAndOurOwnProcesses() {
    String name = "7 (a) b) S 1 1 1 0 -1 0 0 0 0 0 ";
    OtherLoad before = OtherLoad.parse("cpu  100 0 50 900 9 0 0 0 0 0", name + "10 5 0 0 20", 0);
    OtherLoad after =
        OtherLoad.parse("cpu  290 0 70 999 99 0 0 10 0 0", name + "20 5 100 10 20", 2_000_000_000);

    assertThat(after.coresSince(before)).isEqualTo(0.5);
  }

  @Test
  void aFewTicksInAShortRunAreNotTakenForOtherProcesses() {
    OtherLoad before = new OtherLoad(100, 0);

    assertThat(new OtherLoad(102, 20_000_000).coresSince(before)).isZero();
    assertThat(new OtherLoad(110, 100_000_000).coresSince(before)).isOne();
  }

  @Test
  void aRunThatSleepsOnAnIdleMachineIsNotDisturbed() {
    String own = "7 (java) S 1 1 1 0 -1 0 0 0 0 0 ";
    OtherLoad before = OtherLoad.parse("cpu  100 0 0 0 0 0 0 0", own + "10 0 0 0", 0);
    OtherLoad after = OtherLoad.parse("cpu  125 0 0 375 0 0 0 0", own + "30 0 0 0", 2_000_000_000);

    assertThat(after.coresSince(before)).isLessThan(OtherLoad.USUAL_LIMIT);
  }
}
