package dev.tricolor.collectors.internal.sweeping.sticky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Graphs;
import dev.tricolor.collectors.Lab;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import org.junit.jupiter.api.Test;

class StickyTest {
  @Test
  void aYoungCollectionMarksOnlyNewObjectsAndMovesNone() {
    try (Lab lab = new Lab("sticky", "heap=1m")) {
      lab.rootNodes(0, 1000);
      lab.m.collect(Collect.YOUNG);
      long young = lab.m.allocate(lab.node);
      lab.m.store(lab.m.loadElement(lab.root(0), 777), 1, young);
      lab.m.allocate(lab.node);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.last("promotedBytes")).isEqualTo((double) lab.node.sizeOf(0));
      assertThat(lab.m.load(lab.m.loadElement(lab.root(0), 777), 1)).isEqualTo(young);
      assertThat(Graphs.count(lab)).isEqualTo(1002);
    }
  }

  @Test
  void oldGarbageStaysUntilAFullCollection() {
    try (Lab lab = new Lab("sticky", "heap=1m")) {
      lab.rootNodes(0, 10);
      lab.m.collect(Collect.YOUNG);
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.YOUNG);
      assertThat(Graphs.count(lab)).isEqualTo(11);
      lab.m.collect(Collect.FULL);
      assertThat(Graphs.count(lab)).isZero();
    }
  }

  @Test
  void aFullCollectionFollowsOnceSurvivorsHaveTakenHalfOfTheRoom() {
    try (Lab lab = new Lab("sticky", "heap=1m")) {
      lab.rootNodes(0, 16_000);
      lab.allocateUntil("Full (Allocation Failure)");
      assertThat(lab.pauses())
          .containsExactly("Young (Allocation Failure)", "Full (Allocation Failure)");
    }
  }

  @Test
  void withoutABarrierTheUnrememberedSlotIsReported() {
    try (Lab lab = new Lab(Heap.builder().collector("sticky").barrier("none"), "heap=1m")) {
      lab.rootNodes(0, 1);
      lab.m.collect(Collect.YOUNG);
      long young = lab.m.allocate(lab.node);
      lab.m.storeElement(lab.root(0), 0, young);
      assertThatThrownBy(() -> lab.m.collect(Collect.YOUNG))
          .isInstanceOf(HeapFault.class)
          .hasMessageContaining("was not remembered");
    }
  }
}
