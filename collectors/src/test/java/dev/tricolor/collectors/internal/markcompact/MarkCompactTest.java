package dev.tricolor.collectors.internal.markcompact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Graphs;
import dev.tricolor.collectors.Lab;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarkCompactTest {
  @Test
  void slidingKeepsAllocationOrder() {
    assertThat(survivorsOfTen("sliding")).containsExactly(0L, 2L, 4L, 6L, 8L);
  }

  @Test
  void twoFingersFillTheLowestGapsWithTheHighestSurvivors() {
    assertThat(survivorsOfTen("two-finger")).containsExactly(0L, 8L, 2L, 6L, 4L);
  }

  @Test
  void linearisingPutsAChildNextToItsParentWhereSlidingLeavesItFarAway() {
    assertThat(distanceInAShuffledList("linearising")).isEqualTo(32);
    assertThat(distanceInAShuffledList("sliding")).isGreaterThan(5000);
  }

  @Test
  void behindHandlesObjectsMoveWhileEveryReferenceStaysTheSame() {
    try (Lab lab = new Lab("markcompact", "heap=1m", "compaction=handles", "locality=on")) {
      lab.rootNodes(0, 1000);
      Graphs.thinOut(lab, 0, 100);
      long array = lab.root(0);
      long last = lab.m.loadElement(array, 900);
      lab.m.collect(Collect.FULL);
      assertThat(lab.root(0)).isEqualTo(array);
      assertThat(lab.m.loadElement(array, 900)).isEqualTo(last);
      assertThat(lab.number(last)).isEqualTo(900);
      assertThat(lab.last("parentToChildBytes")).isEqualTo(lab.array.sizeOf(1000) + 4.5 * 32);
    }
  }

  @Test
  void handlesAndTheirBarrierAreRefusedWithoutEachOther() {
    assertThatThrownBy(Heap.builder().collector("markcompact").barrier("handles")::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs HandleTable");
    assertThatThrownBy(
            Heap.builder().collector("markcompact").set("compaction", "handles").barrier("none")
                ::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("takes over addresses");
  }

  private static List<Long> survivorsOfTen(String compaction) {
    try (Lab lab = new Lab("markcompact", "heap=64k", "compaction=" + compaction)) {
      lab.rootNodes(0, 10);
      Graphs.thinOut(lab, 0, 2);
      lab.m.collect(Collect.FULL);
      return Graphs.numbersInHeapOrder(lab);
    }
  }

  private static double distanceInAShuffledList(String compaction) {
    try (Lab lab = new Lab("markcompact", "heap=1m", "locality=on", "compaction=" + compaction)) {
      lab.rootNodes(0, 1000);
      for (int i = 0; i < 1000; i++) {
        long node = lab.m.loadElement(lab.root(0), i * 377 % 1000);
        lab.m.store(node, 0, lab.root(1));
        lab.m.set(lab.frame, 1, node);
      }
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.FULL);
      return lab.last("parentToChildBytes");
    }
  }
}
