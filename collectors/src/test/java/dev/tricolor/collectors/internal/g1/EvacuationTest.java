package dev.tricolor.collectors.internal.g1;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Lab;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvacuationTest {
  /** Keeps the clock out of the policy. */
  static final String NO_GOAL = "pause-goal-ms=1000000";

  private static final String NORMAL = "Young (Normal) (System.gc())";

  /** Every {@code step}th element of a rooted array still has its number. */
  static void assertIntact(Lab lab, int slot, int step) {
    for (int i = 0; i < lab.m.length(lab.root(slot)); i += step) {
      assertThat(lab.number(lab.m.loadElement(lab.root(slot), i))).isEqualTo(i);
    }
  }

  @Test
  void aSurvivorIsCopiedUntilItsAgePromotesIt() {
    try (Lab lab = new Lab("g1", "heap=1m", "max-tenuring-threshold=2")) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      List<Long> places = new ArrayList<>(List.of(lab.root(0)));
      for (int i = 0; i < 4; i++) {
        lab.m.collect(Collect.YOUNG);
        places.add(lab.root(0));
      }
      double size = (double) lab.node.sizeOf(0);
      assertThat(lab.figures("survivedBytes")).containsExactly(size, size, 0.0, 0.0);
      assertThat(lab.figures("promotedBytes")).containsExactly(0.0, 0.0, size, 0.0);
      assertThat(places.get(3)).isNotEqualTo(places.get(2)).isEqualTo(places.get(4));
    }
  }

  @Test
  void aYoungPauseFreesAHumongousArrayOnceNothingPointsToIt() {
    try (Lab lab = new Lab("g1", "heap=1m", "region-size=16k")) {
      lab.rootNodes(0, 1);
      lab.m.collect(Collect.FULL);
      long big = lab.m.allocateArray(lab.heap.primitiveArrayType("byte[]", 1), 100_000);
      int weak = lab.m.newWeakHandle(big);
      lab.m.storeElement(lab.root(0), 0, big);
      lab.m.collect(Collect.YOUNG);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.m.loadElement(lab.root(0), 0)).isEqualTo(big);
      long used = lab.heap.usedBytes();

      lab.m.storeElement(lab.root(0), 0, 0);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.figures("humongousFreedEagerly")).containsExactly(0.0, 0.0, 1.0);
      assertThat(used - lab.heap.usedBytes()).isEqualTo(7 * 16 * 1024);
      assertThat(lab.m.isWeakHandleCleared(weak)).isTrue();
      assertThat(lab.pauses()).endsWith(NORMAL, NORMAL, NORMAL);
    }
  }

  @Test
  void objectsThatFindNoRoomStayInPlaceAndTheirRegionsBecomeOld() {
    try (Lab lab =
        new Lab(
            "g1",
            "heap=256k",
            NO_GOAL,
            "region-size=8k",
            "adaptive-initiation=off",
            "initiating-percent=100")) {
      // The model learns that nothing survives, and so leaves almost no room for copying.
      for (int i = 0; i < 40_000; i++) {
        lab.m.allocate(lab.node);
      }
      lab.m.collect(Collect.YOUNG);
      lab.rootNodes(0, 4200);
      long[] before = new long[4200];
      Arrays.setAll(before, i -> lab.m.loadElement(lab.root(0), i));
      assertThat(lab.total("evacuationFailedRegions")).isZero();

      lab.m.collect(Collect.YOUNG);
      assertThat(lab.last("evacuationFailedRegions")).isPositive();
      assertThat(
              IntStream.range(0, 4200)
                  .filter(i -> lab.m.loadElement(lab.root(0), i) == before[i])
                  .count())
          .isBetween(1L, 4199L);
      lab.m.collect(Collect.YOUNG);
      assertIntact(lab, 0, 1);
      assertThat(lab.pauses()).noneMatch(pause -> pause.startsWith("Full"));
    }
  }

  @Test
  void fullCompactionGathersScatteredRegionsForAHumongousObject() {
    try (Lab lab =
        new Lab("g1", "heap=256k", NO_GOAL, "region-size=8k", "initiating-percent=100")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 24));
      for (int i = 0; i < 24; i++) {
        long oneRegion = lab.m.allocateArray(lab.array, 1500);
        lab.m.storeElement(lab.root(0), i, oneRegion);
      }
      for (int i = 0; i < 24; i += 2) {
        lab.m.storeElement(lab.root(0), i, 0);
      }
      assertThat(lab.m.length(lab.m.allocateArray(lab.array, 32_000))).isEqualTo(32_000);
      assertThat(lab.pauses()).endsWith("Full (G1 Compaction Pause)");
      assertThat(lab.m.length(lab.m.loadElement(lab.root(0), 23))).isEqualTo(1500);
    }
  }

  @Test
  void aBarrierThatNeedsItsRootsRescannedIsRefused() {
    HeapBuilder builder = Heap.builder().collector("g1").barrier("dijkstra").barrier("card");
    assertThatThrownBy(builder::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("marks a snapshot")
        .hasMessageContaining("dijkstra");
  }
}
