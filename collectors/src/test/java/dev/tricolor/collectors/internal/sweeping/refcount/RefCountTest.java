package dev.tricolor.collectors.internal.sweeping.refcount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.collectors.Graphs;
import dev.tricolor.collectors.Lab;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefCountTest {
  public record NeverDecrements(ReferenceCounts counts) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      counts.increment(value);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"immediate-count", "coalesced-count"})
  void countsAloneFreeAnOldTreeAndTraceNothingThatLives(String barrier) {
    try (Lab lab = open(barrier)) {
      Graphs.rootTree(lab, 0, 6);
      lab.m.collect(Collect.FULL);
      lab.m.store(lab.root(0), 1, 0);
      lab.m.collect(Collect.YOUNG);
      assertThat(Graphs.count(lab)).isEqualTo(64);
      assertThat(lab.last("restoredBytes")).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"immediate-count", "coalesced-count"})
  void onlyTrialDeletionFreesACycle(String barrier) {
    try (Lab lab = open(barrier)) {
      dropACycle(lab);
      lab.m.collect(Collect.YOUNG);
      assertThat(Graphs.count(lab)).isEqualTo(2);
      lab.m.collect(Collect.FULL);
      assertThat(Graphs.count(lab)).isZero();
    }
  }

  @Test
  void trialDeletionVisitsOnlyWhatLostAReferenceAndRestoresWhatIsStillHeld() {
    try (Lab lab = open("immediate-count")) {
      Graphs.rootTree(lab, 0, 6);
      lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
      lab.m.store(lab.root(1), 0, lab.m.load(lab.m.load(lab.root(0), 0), 0));
      lab.m.collect(Collect.FULL);
      lab.m.store(lab.root(1), 0, 0);
      lab.m.collect(Collect.FULL);
      assertThat(lab.last("restoredBytes")).isEqualTo(31.0 * lab.node.sizeOf(0));
      assertThat(Graphs.count(lab)).isEqualTo(128);
    }
  }

  @Test
  void withCyclesOffACycleIsLeakedAndReported() {
    try (Lab lab = open("immediate-count", "cycles=off")) {
      lab.rootNodes(1, 5);
      dropACycle(lab);
      lab.m.collect(Collect.FULL);
      assertThat(Graphs.count(lab)).isEqualTo(8);
      assertThat(lab.last("leakedObjects")).isEqualTo(2);
      assertThat(lab.last("leakedBytes")).isEqualTo(2.0 * lab.node.sizeOf(0));
    }
  }

  @ParameterizedTest
  @CsvSource({"immediate-count,immediateCount,100", "coalesced-count,coalescedCount,1"})
  void coalescingCountsASlotOnceBetweenPauses(String barrier, String figure, long slowPaths) {
    try (Lab lab = open(barrier, "barrier-counters=on")) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      for (int i = 0; i < 100; i++) {
        long value = lab.m.allocate(lab.node);
        lab.m.store(lab.root(0), 0, value);
      }
      assertThat(lab.heap.barrierCounts()).containsEntry(figure + "SlowPaths", slowPaths);
      lab.m.collect(Collect.YOUNG);
      assertThat(Graphs.count(lab)).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"true,frame root #1", "false,which is unreachable"})
  void aCountThatDiffersFromTheInDegreeIsReported(boolean held, String where) {
    try (Lab lab =
        new Lab(
            Heap.builder().collector("refcount").barrier(NamedBarrier.of(NeverDecrements.class)),
            "heap=1m")) {
      lab.rootNodes(0, 1);
      long dropped = lab.m.exchangeElement(lab.root(0), 0, 0);
      lab.m.set(lab.frame, 1, held ? dropped : 0);
      assertThatThrownBy(() -> lab.m.collect(Collect.YOUNG))
          .isInstanceOf(HeapFault.class)
          .hasMessageContaining("has a count of 1 and an in-degree of 0")
          .hasMessageContaining(where);
    }
  }

  private static Lab open(String barrier, String... settings) {
    return new Lab(
        Heap.builder().collector("refcount").barrier(barrier).set("heap", "1m"), settings);
  }

  private static void dropACycle(Lab lab) {
    lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
    long other = lab.m.allocate(lab.node);
    lab.m.store(other, 0, lab.root(0));
    lab.m.store(lab.root(0), 0, other);
    lab.m.set(lab.frame, 0, 0);
  }
}
