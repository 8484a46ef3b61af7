package dev.tricolor.collectors.internal.semispace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Graphs;
import dev.tricolor.collectors.Lab;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import java.util.List;
import org.junit.jupiter.api.Test;

class SemispaceTest {
  @Test
  void cheneyLaysATreeOutLevelByLevel() {
    assertThat(orderAfterCopying("cheney")).hasSize(15).isSorted();
  }

  @Test
  void depthFirstFinishesOneSubtreeBeforeTheOther() {
    assertThat(orderAfterCopying("depth-first"))
        .containsExactly(1L, 2L, 3L, 6L, 7L, 14L, 15L, 12L, 13L, 4L, 5L, 10L, 11L, 8L, 9L);
  }

  @Test
  void onlyHalfOfTheHeapCanBeLive() {
    try (Lab lab = new Lab("semispace", "heap=64k")) {
      lab.rootNodes(0, 850);
      assertThatThrownBy(() -> lab.rootNodes(1, 100)).isInstanceOf(HeapExhaustedException.class);
    }
  }

  @Test
  void bakerCopiesInSlicesBetweenTwoPauses() {
    try (Lab lab = new Lab("semispace", "heap=1m", "copying=baker")) {
      Graphs.rootTree(lab, 0, 12);
      lab.allocateUntil("Remark");
      assertThat(lab.pauses()).containsExactly("Initial Mark", "Remark");
      assertThat(lab.events(GcEvent.Stall.class)).hasSizeGreaterThan(10);
      assertThat(lab.last("copiedBytes")).isEqualTo(8191.0 * lab.node.sizeOf(0));
    }
  }

  @Test
  void aLoadCopiesWhatTheScanHasNotReached() {
    try (Lab lab = new Lab("semispace", "heap=1m", "copying=baker")) {
      Graphs.rootTree(lab, 0, 12);
      long before = leftmostLeaf(lab);
      lab.allocateUntil("Initial Mark");
      long during = leftmostLeaf(lab);
      lab.allocateUntil("Remark");
      assertThat(leftmostLeaf(lab)).isEqualTo(during).isNotEqualTo(before);
      // Cheney's order alone would put it after all 4095 inner nodes.
      assertThat(during - lab.root(0)).isBetween(0L, 1000 * lab.node.sizeOf(0));
    }
  }

  @Test
  void withoutTheReadBarrierAReferenceIntoFromSpaceEscapes() {
    try (Lab lab =
        new Lab(
            Heap.builder().collector("semispace").barrier("none"), "heap=1m", "copying=baker")) {
      Graphs.rootTree(lab, 0, 12);
      lab.allocateUntil("Initial Mark");
      lab.m.set(lab.frame, 1, leftmostLeaf(lab));
      assertThatThrownBy(() -> lab.allocateUntil("Remark"))
          .isInstanceOf(HeapFault.class)
          .hasMessageContaining("frame root #1");
    }
  }

  private static List<Long> orderAfterCopying(String copying) {
    try (Lab lab = new Lab("semispace", "heap=64k", "copying=" + copying)) {
      Graphs.rootTree(lab, 0, 3);
      lab.m.collect(Collect.FULL);
      return Graphs.numbersInHeapOrder(lab);
    }
  }

  private static long leftmostLeaf(Lab lab) {
    long node = lab.root(0);
    while (lab.m.load(node, 0) != 0) {
      node = lab.m.load(node, 0);
    }
    return node;
  }
}
