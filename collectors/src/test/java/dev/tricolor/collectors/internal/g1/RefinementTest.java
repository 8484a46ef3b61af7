package dev.tricolor.collectors.internal.g1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.Regions;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.internal.g1.InPairs.LoggedCardsInPairs;
import dev.tricolor.collectors.internal.g1.InPairs.SwappedCardsInPairs;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
  private static final int NODES = 8000;

  /** A user's barrier in one file: a log of slots, refined without cards. */
  public record SlotLog(Regions regions, AddressLog slots) implements RefiningBarrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (value != 0 && !regions.inSameRegion(slot, value) && !regions.isYoung(slot)) {
        slots.add(thread, slot);
      }
    }

    @Override
    public void refine(Refinement refinement) {
      drain(refinement);
    }

    @Override
    public void drain(Remembered remembered) {
      slots.drain(remembered::slot);
    }
  }

  private static HeapBuilder with(String barrier) {
    HeapBuilder builder = Heap.builder().collector("g1").barrier("satb");
    return barrier.equals("own")
        ? builder.barrier(NamedBarrier.of(SlotLog.class))
        : builder.barrier(barrier);
  }

  /** Links every old node to a far one, and one of them to a young node; then collects. */
  private static void storeAndCollect(Lab lab) {
    lab.rootNodes(0, NODES);
    lab.m.collect(Collect.FULL);
    lab.events.clear();
    for (int i = 0; i < NODES; i++) {
      long far = lab.m.loadElement(lab.root(0), (i + NODES / 2) % NODES);
      lab.m.store(lab.m.loadElement(lab.root(0), i), 0, far);
    }
    long young = lab.m.allocate(lab.node);
    lab.m.setLong(young, lab.node.dataOffset(), 42);
    lab.m.store(lab.m.loadElement(lab.root(0), 7), 1, young);
    lab.m.collect(Collect.YOUNG);
    assertThat(lab.number(lab.m.load(lab.m.loadElement(lab.root(0), 7), 1))).isEqualTo(42);
  }

  @ParameterizedTest
  @CsvSource({"region-card, off", "swapped-cards, off", "swapped-cards, on", "own, off"})
  void refinementLeavesThePauseOnlyTheCardThatPointsToAYoungObject(
      String barrier, String counting) {
    try (Lab lab =
        new Lab(with(barrier), "heap=2m", EvacuationTest.NO_GOAL, "barrier-counters=" + counting)) {
      storeAndCollect(lab);
      assertThat(lab.total("cardsRefined")).isGreaterThanOrEqualTo(500);
      assertThat(lab.last("cardsScanned")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"card, 4", "store-list, 4", "region-card, 0", "swapped-cards, 0"})
  void withoutRefinementThePauseScansEveryWrittenCard(String barrier, String rounds) {
    try (Lab lab =
        new Lab(with(barrier), "heap=2m", EvacuationTest.NO_GOAL, "refinement-rounds=" + rounds)) {
      storeAndCollect(lab);
      assertThat(lab.figures("cardsRefined")).isEmpty();
      assertThat(lab.last("cardsScanned")).isBetween(500.0, 510.0);
    }
  }

  @Test
  void aThreadThatAttachesAfterASwapMarksTheNewTable() {
    try (Lab lab = new Lab(with("swapped-cards"), "heap=2m", EvacuationTest.NO_GOAL)) {
      lab.rootNodes(0, NODES);
      int array = lab.m.newHandle(lab.root(0));
      lab.m.collect(Collect.FULL);
      for (int swaps = 0; swaps < 2; swaps++) {
        lab.m.collect(Collect.YOUNG);
        lab.m.enterSafeRegion();
        try (Mutator late = lab.heap.attach()) {
          long nodes = late.loadHandle(array);
          late.store(late.loadElement(nodes, 0), 0, late.loadElement(nodes, NODES / 2));
        }
        lab.m.leaveSafeRegion();
        lab.m.collect(Collect.YOUNG);
        assertThat(lab.last("cardsRefined")).isEqualTo(1);
        lab.m.collect(Collect.YOUNG);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {LoggedCardsInPairs.class, SwappedCardsInPairs.class})
  void severalThreadsShareARound(Class<? extends Barrier> barrier) {
    try (Lab lab =
        new Lab(
            Heap.builder().collector("g1").barrier("satb").barrier(NamedBarrier.of(barrier)),
            "heap=32m",
            EvacuationTest.NO_GOAL,
            "refinement-threads=2",
            "log-buffer-entries=64")) {
      int nodes = 200_000;
      lab.rootNodes(0, nodes);
      lab.m.collect(Collect.FULL);
      lab.events.clear();
      InPairs.EXPECTED.set(new CountDownLatch(2));
      for (int i = 0; i < nodes; i += 64) {
        long young = lab.m.allocate(lab.node);
        lab.m.setLong(young, lab.node.dataOffset(), i);
        lab.m.store(lab.m.loadElement(lab.root(0), i), 0, young);
      }
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.figures("refiningThreads")).containsExactly(2.0);
      for (int i = 0; i < nodes; i += 64) {
        assertThat(lab.number(lab.m.load(lab.m.loadElement(lab.root(0), i), 0))).isEqualTo(i);
      }
    }
  }

  @Test
  void roundsRunAsEdenFillsWithoutBeingAskedFor() {
    try (Lab lab =
        new Lab(
            with("region-card"),
            "heap=2m",
            EvacuationTest.NO_GOAL,
            "verify=off",
            "log-buffer-entries=16")) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.FULL);
      lab.events.clear();
      for (int round = 0; round < 20_000 && lab.total("cardsRefined") == 0; round++) {
        for (int i = 0; i < NODES; i++) {
          long fresh = lab.m.allocate(lab.node);
          lab.m.store(lab.m.loadElement(lab.root(0), i), 0, lab.root(0));
          lab.m.set(lab.frame, 1, fresh);
        }
      }
      assertThat(lab.total("cardsRefined")).isPositive();
    }
  }
}
