package dev.tricolor.collectors.internal.g1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.MidCycle;
import dev.tricolor.object.Type;
import org.junit.jupiter.api.Test;

class HeadroomTest {
  @Test
  void inTwiceTheLiveSizeAMutatorWaitsForASlowMarkingAndNoFullCollectionIsNeeded() {
    try (Lab lab =
        new Lab(
            "g1",
            "heap=4m",
            "region-size=64k",
            "verify=off",
            "concurrent-threads=0",
            "slice-size=8",
            EvacuationTest.NO_GOAL)) {
      Type bytes = lab.heap.primitiveArrayType("byte[]", 1);
      int window = 1900;
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, window));
      for (int i = 0; i < 20 * window; i++) {
        long message = lab.m.allocateArray(bytes, 1024);
        lab.m.storeElement(lab.root(0), i % window, message);
      }
      assertThat(MidCycle.stalls(lab)).contains("Allocation Stall");
      assertThat(lab.pauses()).noneMatch(pause -> pause.startsWith("Full"));
    }
  }
}
