package dev.tricolor.collectors.internal.relocating.generationalzgc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.GenerationalColours;
import dev.tricolor.collectors.Graphs;
import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.MidCycle;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GenerationalZgcTest {
  private static final List<String> YOUNG_CYCLE =
      List.of("Mark Start (Young)", "Mark End (Young)", "Relocate Start (Young)");
  private static final int DENSE = 4000;

  @Test
  void wholeYoungCyclesRunWhileTheOldGenerationIsMarked() {
    try (Lab lab = withSparseOldNodes()) {
      MidCycle.runPast(lab, "Old Roots");
      lab.m.collect(Collect.YOUNG);
      lab.events.clear();
      hangYoungNodes(lab);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.pauses()).containsSequence(YOUNG_CYCLE).doesNotContain("Mark End (Old)");
      MidCycle.runTo(lab, "Mark End (Old)");
      assertThat(lab.pauses()).doesNotContain("Mark Start (Major)");
      lab.m.collect(Collect.CONCURRENT);
      assertYoungNodesHang(lab);
    }
  }

  @Test
  void aYoungCycleInsideAnOldRelocationFindsTheRememberedSlotsOfObjectsThatHaveMoved() {
    try (Lab lab = withSparseOldNodes()) {
      MidCycle.runTo(lab, "Mark End (Old)");
      long[] before = MidCycle.addresses(lab);
      lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
      lab.m.setLong(lab.root(1), lab.node.dataOffset(), -1);
      lab.m.store(lab.m.loadElement(lab.root(0), 700), 1, lab.root(1));
      lab.m.set(lab.frame, 1, 0);
      MidCycle.runTo(lab, "Relocate Start (Old)");
      lab.events.clear();
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.pauses()).isEqualTo(YOUNG_CYCLE);
      assertThat(MidCycle.phases(lab))
          .contains("Old Move Remembered")
          .doesNotContain("Old Relocate");
      long holder = lab.m.loadElement(lab.root(0), 700);
      assertThat(holder).isNotEqualTo(before[700]);
      assertThat(lab.number(lab.m.load(holder, 1))).isEqualTo(-1);
      lab.m.collect(Collect.CONCURRENT);
      MidCycle.assertNumbered(lab, 0, 0);
    }
  }

  @Test
  void aDenseRegionAgesInPlaceAndThenBecomesOldWhereItLies() {
    try (Lab lab = quiet()) {
      lab.rootNodes(0, DENSE);
      long node = lab.m.loadElement(lab.root(0), DENSE / 2);
      for (int age = 0; age < 2; age++) {
        lab.m.collect(Collect.YOUNG);
        assertThat(lab.last("regionsAgedInPlace")).isGreaterThanOrEqualTo(4);
        assertThat(lab.last("regionsPromotedInPlace")).isZero();
      }
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.last("regionsPromotedInPlace")).isGreaterThanOrEqualTo(4);
      assertThat(lab.m.loadElement(lab.root(0), DENSE / 2)).isEqualTo(node);
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.YOUNG);
      assertThat(Graphs.numbersInHeapOrder(lab)).contains((long) DENSE / 2);
      lab.m.collect(Collect.CONCURRENT);
      assertThat(Graphs.count(lab)).isZero();
    }
  }

  @Test
  void aRegionThatHasAgedInPlaceIsStillFreedByAYoungCycle() {
    try (Lab lab = quiet()) {
      lab.rootNodes(0, DENSE);
      lab.m.collect(Collect.YOUNG);
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.YOUNG);
      assertThat(Graphs.count(lab)).isZero();
    }
  }

  @Test
  void aSlotIsRememberedOnceAndForgottenWhenItNoLongerPointsToAYoungObject() {
    try (Lab lab = quiet()) {
      lab.rootNodes(0, 10);
      lab.m.collect(Collect.FULL);
      for (int i = 0; i < 1000; i++) {
        long young = lab.m.allocate(lab.node);
        lab.m.storeElement(lab.root(0), i % 3, young);
      }
      for (int cycle = 0; cycle < 5; cycle++) {
        lab.m.collect(Collect.YOUNG);
      }
      // The third cycle promotes the targets, and the fourth finds that out.
      assertThat(lab.figures("rememberedSlotsScanned")).containsExactly(3.0, 3.0, 3.0, 3.0, 0.0);
    }
  }

  @Test
  void aStoreDuringAYoungMarkingGoesToTheOtherSet() {
    try (Lab lab = quiet()) {
      lab.rootNodes(0, 10);
      lab.m.collect(Collect.FULL);
      lab.m.storeElement(lab.root(0), 0, lab.root(0));
      MidCycle.runTo(lab, "Mark Start (Young)");
      lab.m.storeElement(lab.root(0), 1, lab.root(0));
      lab.m.storeElement(lab.root(0), 2, lab.root(0));
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.figures("rememberedSlotsScanned")).containsExactly(1.0, 2.0);
    }
  }

  @Test
  void aLoadOnlyHealsAndOnlyTheFirstStoreToASlotDoesMore() {
    try (Lab lab = quiet()) {
      lab.rootNodes(0, 1);
      lab.m.collect(Collect.FULL);
      lab.m.collect(Collect.YOUNG);
      Machine machine = ((MutatorThread) lab.m).machine();
      GenerationalColours colours = machine.registered(GenerationalColours.class).get(0);
      long slot = machine.objects().startOf(lab.root(0));
      assertThat(colours.isLoadGood(machine.objects().loadColoured(slot))).isFalse();
      long node = lab.m.loadElement(lab.root(0), 0);
      assertThat(machine.objects().loadColoured(slot)).isEqualTo(colours.loadGood(node));
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.last("rememberedSlotsScanned")).isZero();
      lab.m.storeElement(lab.root(0), 0, node);
      assertThat(colours.isStoreGood(machine.objects().loadColoured(slot))).isTrue();
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.last("rememberedSlotsScanned")).isEqualTo(1);
      assertThat(colours.isStoreGood(machine.objects().loadColoured(slot))).isFalse();
    }
  }

  @Test
  void onlyAnOldCycleClearsAWeakHandle() {
    try (Lab lab = quiet()) {
      int handle = lab.m.newWeakHandle(lab.m.allocate(lab.node));
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.m.isWeakHandleCleared(handle)).isFalse();
      lab.m.collect(Collect.CONCURRENT);
      assertThat(lab.m.isWeakHandleCleared(handle)).isTrue();
      assertThat(lab.pauses()).noneMatch(pause -> pause.startsWith("Full"));
    }
  }

  private static Lab quiet(String... settings) {
    Stream<String> usual =
        Stream.of(
            "heap=1m",
            "region-size=32k",
            "concurrent-threads=0",
            "slice-size=1k",
            "tlab-size=1k",
            "max-tenuring-threshold=2");
    return new Lab(
        "generational-zgc", Stream.concat(usual, Stream.of(settings)).toArray(String[]::new));
  }

  /** Root 0 has old, numbered nodes with dead ones between them, and an old cycle is due. */
  private static Lab withSparseOldNodes() {
    Lab lab = quiet("heap=2m", "initiating-percent=1");
    lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, MidCycle.NODES));
    lab.m.set(lab.frame, 1, lab.m.allocateArray(lab.array, MidCycle.NODES));
    for (int i = 0; i < 2 * MidCycle.NODES; i++) {
      long node = lab.m.allocate(lab.node);
      lab.m.setLong(node, lab.node.dataOffset(), i / 2);
      lab.m.storeElement(lab.root(i % 2), i / 2, node);
    }
    lab.m.collect(Collect.FULL);
    lab.m.set(lab.frame, 1, 0);
    return lab;
  }

  private static void hangYoungNodes(Lab lab) {
    for (int i = 0; i < MidCycle.NODES; i += 100) {
      long young = lab.m.allocate(lab.node);
      lab.m.setLong(young, lab.node.dataOffset(), -i);
      lab.m.store(lab.m.loadElement(lab.root(0), i), 0, young);
    }
  }

  private static void assertYoungNodesHang(Lab lab) {
    for (int i = 0; i < MidCycle.NODES; i += 100) {
      assertThat(lab.number(lab.m.load(lab.m.loadElement(lab.root(0), i), 0))).isEqualTo(-i);
    }
  }
}
