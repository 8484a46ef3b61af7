package dev.tricolor.collectors.internal.g1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.mutator.Collect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkingCycleTest {
  private static final int NODES = 8000;

  /** With no collector thread, a cycle moves only as the test allocates. */
  private static Lab withOldNodes(String... settings) {
    Stream<String> usual =
        Stream.of("heap=1m", "region-size=16k", "concurrent-threads=0", EvacuationTest.NO_GOAL);
    Lab lab = new Lab("g1", Stream.concat(usual, Stream.of(settings)).toArray(String[]::new));
    lab.rootNodes(0, NODES);
    lab.m.collect(Collect.FULL);
    lab.events.clear();
    return lab;
  }

  private static int countObjects(Lab lab) {
    int[] count = {0};
    lab.heap.forEachObject(lab.m, object -> count[0]++);
    return count[0];
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "32k"})
  void mixedPausesEvacuateTheRegionsWithMostGarbageFirst(String rememberedSetSize) {
    try (Lab lab =
        withOldNodes(
            "heap-waste-percent=0",
            "max-old-percent=3",
            "remembered-set-size=" + rememberedSetSize)) {
      List<Integer> byAddress =
          IntStream.range(0, NODES)
              .boxed()
              .sorted(Comparator.comparingLong(i -> lab.m.loadElement(lab.root(0), i)))
              .toList();
      // The low third stays whole, half of the middle one dies, and nearly all of the high one.
      for (int rank = NODES / 3; rank < NODES; rank++) {
        if (rank % (rank < 2 * NODES / 3 ? 2 : 20) != 0) {
          lab.m.storeElement(lab.root(0), byAddress.get(rank), 0);
        }
      }
      long[] before = new long[NODES];
      Arrays.setAll(before, i -> lab.m.loadElement(lab.root(0), i));
      long used = lab.heap.usedBytes();

      lab.m.collect(Collect.CONCURRENT);
      lab.m.collect(Collect.YOUNG);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.pauses())
          .containsExactly(
              "Young (Concurrent Start) (System.gc())",
              "Remark",
              "Cleanup",
              "Young (Prepare Mixed) (System.gc())",
              "Young (Mixed) (System.gc())");
      assertThat(lab.last("oldRegionsEvacuated")).isEqualTo(2);
      assertThat(movedRanks(lab, byAddress, before))
          .isNotEmpty()
          .allMatch(rank -> rank >= 2 * NODES / 3);

      while (!lab.pauses().contains("Young (Normal) (System.gc())")) {
        lab.m.collect(Collect.YOUNG);
      }
      assertThat(movedRanks(lab, byAddress, before)).contains(NODES / 2).doesNotContain(NODES / 6);
      assertThat(lab.heap.usedBytes()).isLessThan(used * 2 / 3);
      assertThat(lab.total("rememberedSetCoarsenings") > 0)
          .isEqualTo(rememberedSetSize.equals("0"));
    }
  }

  private static List<Integer> movedRanks(Lab lab, List<Integer> byAddress, long[] before) {
    List<Integer> moved = new ArrayList<>();
    for (int rank = 0; rank < NODES; rank++) {
      int i = byAddress.get(rank);
      long now = lab.m.loadElement(lab.root(0), i);
      if (now != before[i]) {
        assertThat(lab.number(now)).isEqualTo(i);
        moved.add(rank);
      }
    }
    return moved;
  }

  @Test
  void cleanupFreesEmptyRegionsAndHumongousObjectsWithoutCopying() {
    try (Lab lab = withOldNodes()) {
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.heap.usedBytes()).isGreaterThan(NODES * lab.node.sizeOf(0));
      lab.m.collect(Collect.CONCURRENT);
      assertThat(lab.last("regionsFreedByCleanup")).isGreaterThan(15);
      assertThat(lab.heap.usedBytes()).isZero();
    }
  }

  @Test
  void markingGoesOnAcrossYoungPausesAndKeepsWhatOnlyAYoungObjectHolds() {
    try (Lab lab =
        withOldNodes(
            "initiating-percent=10",
            "adaptive-initiation=off",
            "slice-size=1k",
            "chunk-slots=64",
            "young-size=64k")) {
      // Node 1 is reachable only from a survivor when marking starts.
      hideInYoungObject(lab, 1, 1);
      lab.m.collect(Collect.YOUNG);
      // Node 2 is hidden afterwards, and node 3 dies.
      hideInYoungObject(lab, 2, 2);
      lab.m.storeElement(lab.root(0), 3, 0);
      lab.allocateUntil("Cleanup");

      List<String> pauses = lab.pauses();
      assertThat(pauses.get(0)).isEqualTo("Young (Concurrent Start) (System.gc())");
      assertThat(pauses.subList(1, pauses.indexOf("Remark")))
          .hasSizeGreaterThan(2)
          .containsOnly("Young (Normal) (G1 Evacuation Pause)");
      assertThat(lab.number(lab.m.load(lab.root(1), 0))).isEqualTo(1);
      assertThat(lab.number(lab.m.load(lab.root(2), 0))).isEqualTo(2);

      lab.m.collect(Collect.CONCURRENT);
      assertThat(countObjects(lab))
          .as("the array, two holders, and all but node 3")
          .isEqualTo(NODES + 2);
    }
  }

  private static void hideInYoungObject(Lab lab, int index, int root) {
    long holder = lab.m.allocate(lab.node);
    lab.m.initialize(holder, 0, lab.m.loadElement(lab.root(0), index));
    lab.m.set(lab.frame, root, holder);
    lab.m.storeElement(lab.root(0), index, 0);
  }

  @Test
  void aHumongousAllocationThatPassesTheThresholdStartsAMarking() {
    try (Lab lab = withOldNodes()) {
      lab.m.allocateArray(lab.array, 60_000);
      assertThat(lab.pauses())
          .containsExactly("Young (Concurrent Start) (G1 Humongous Allocation)");
    }
  }

  @Test
  void aFullCollectionCanCutInAtAnyStepOfAMarking() {
    try (Lab lab =
        withOldNodes(
            "initiating-percent=0", "adaptive-initiation=off", "tlab-size=32", "slice-size=128k")) {
      for (int slices = 0; slices < 16; slices++) {
        lab.m.collect(Collect.YOUNG);
        for (int i = 0; i < slices; i++) {
          lab.m.allocate(lab.node);
        }
        lab.m.collect(Collect.FULL);
      }
      assertThat(lab.pauses()).contains("Remark", "Cleanup");
      EvacuationTest.assertIntact(lab, 0, 1);
    }
  }
}
