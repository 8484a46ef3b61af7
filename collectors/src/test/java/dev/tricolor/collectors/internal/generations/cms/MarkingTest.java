package dev.tricolor.collectors.internal.generations.cms;

import static dev.tricolor.collectors.internal.generations.freelist.Stepper.objects;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.open;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.runThrough;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.Lab;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Collect;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Incremental update, with mutators and young collections at chosen points of a cycle. */
class MarkingTest {
  private static final int NODES = 200;

  /** Remembers only pointers to young objects, which is enough for a stop-the-world collector. */
  public record YoungOnlyCard(Memory memory, CardTable cards, Generations generations)
      implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (generations.isYoung(value)) {
        memory.storeByteRelease(cards.cardFor(slot), CardTable.DIRTY);
      }
    }
  }

  /** Tells what the card table says of itself. */
  public record NeedsQuietCards(CardTable cards) implements Barrier {
    public NeedsQuietCards {
      if (cards.isCleanedConcurrently()) {
        throw new IllegalStateException("cards are cleaned concurrently");
      }
    }
  }

  /**
   * Ends concurrent marking with a white old node, number 42, that only a black node points to. The
   * marker has passed it by because only a weak handle held it.
   */
  private static void hideAnOldNode(Lab lab) {
    lab.rootNodes(0, NODES);
    lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
    lab.m.setLong(lab.root(1), lab.node.dataOffset(), 42);
    int handle = lab.m.newWeakHandle(lab.root(1));
    lab.m.collect(Collect.YOUNG);
    lab.m.set(lab.frame, 1, 0);
    runThrough(lab, "Mark");
    lab.m.store(lab.m.loadElement(lab.root(0), 0), 0, lab.m.loadWeakHandle(handle));
  }

  private static long hiddenNumber(Lab lab) {
    return lab.number(lab.m.load(lab.m.loadElement(lab.root(0), 0), 0));
  }

  @Test
  void aCycleRunsHotSpotsPhasesInOrder() {
    try (Lab lab = open("concurrent-threads=1", "initiating-percent=68")) {
      lab.m.collect(Collect.CONCURRENT);
      assertThat(steps(lab))
          .containsExactly(
              "Initial Mark", "Mark", "Preclean", "Abortable Preclean", "Remark", "Sweep", "Reset");
    }
  }

  @ParameterizedTest
  @CsvSource({"on, 0", "off, 1"})
  void precleaningTakesTheDirtyCardFromTheRemark(String preclean, double remarkCards) {
    try (Lab lab = open("preclean=" + preclean)) {
      hideAnOldNode(lab);
      runThrough(lab, "Reset");
      assertThat(lab.last("remarkCards")).isEqualTo(remarkCards);
      assertThat(lab.figures("precleanedCards"))
          .isEqualTo(remarkCards == 0 ? List.of(1.0) : List.of());
      assertThat(hiddenNumber(lab)).isEqualTo(42);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"on", "off"})
  void aYoungCollectionInMidMarkKeepsTheCardThatItCleansInTheModUnionTable(String preclean) {
    try (Lab lab = open("preclean=" + preclean)) {
      hideAnOldNode(lab);
      lab.m.collect(Collect.YOUNG);
      runThrough(lab, "Reset");
      assertThat(steps(lab)).containsSubsequence("Initial Mark", "Young", "Remark");
      assertThat(hiddenNumber(lab)).isEqualTo(42);
    }
  }

  @Test
  void aBarrierThatIgnoresOldToOldStoresLosesTheHiddenNode() {
    HeapBuilder builder =
        Heap.builder().barrier(new NamedBarrier("young-only", "", YoungOnlyCard.class));
    try (Lab lab = open(builder)) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.YOUNG);
      lab.m.set(lab.frame, 1, lab.m.loadElement(lab.root(0), 1));
      int handle = lab.m.newWeakHandle(lab.root(1));
      lab.m.storeElement(lab.root(0), 1, 0);
      lab.m.set(lab.frame, 1, 0);
      runThrough(lab, "Mark");
      lab.m.store(lab.m.loadElement(lab.root(0), 0), 0, lab.m.loadWeakHandle(handle));
      assertThatThrownBy(() -> runThrough(lab, "Remark"))
          .isInstanceOf(HeapFault.class)
          .hasMessageContaining("reachable but not marked");
    }
  }

  @Test
  void aPrecleanedCardStillLeadsAYoungCollectionToItsYoungObject() {
    try (Lab lab = open()) {
      hideAnOldNode(lab);
      long young = lab.m.allocate(lab.node);
      lab.m.setLong(young, lab.node.dataOffset(), 7);
      lab.m.store(lab.m.loadElement(lab.root(0), NODES - 1), 1, young);
      runThrough(lab, "Reset");
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.number(lab.m.load(lab.m.loadElement(lab.root(0), NODES - 1), 1))).isEqualTo(7);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Initial Mark", "Mark", "Preclean", "Remark", "Sweep"})
  void objectsThatArePromotedOrAllocatedOldInAnyPhaseSurviveTheCycle(String after) {
    try (Lab lab = open("tlab-size=32k")) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.YOUNG);
      runThrough(lab, after);
      lab.rootNodes(1, 300);
      // The old nodes are now held only by a young object, which is then promoted.
      lab.m.store(lab.m.loadElement(lab.root(1), 0), 0, lab.root(0));
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.YOUNG);
      lab.m.collect(Collect.CONCURRENT);
      assertThat(objects(lab)).isEqualTo(NODES + 300 + 2);
      assertThat(lab.pauses()).noneMatch(pause -> pause.startsWith("Full"));
    }
  }

  @Test
  void whatDiesAfterItWasMarkedFloatsUntilTheNextCycle() {
    try (Lab lab = open()) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.YOUNG);
      runThrough(lab, "Mark");
      lab.m.set(lab.frame, 0, 0);
      runThrough(lab, "Reset");
      double bytes = (double) (lab.array.sizeOf(NODES) + NODES * lab.node.sizeOf(0));
      assertThat(lab.last("floatingGarbageBytes")).isEqualTo(bytes);
      assertThat(lab.last("sweptBytes")).isZero();
      lab.m.collect(Collect.CONCURRENT);
      assertThat(lab.last("sweptBytes")).isEqualTo(bytes);
      assertThat(objects(lab)).isZero();
    }
  }

  @Test
  void aReferenceThatIsPromotedDuringMarkingIsDiscoveredAndNotTraced() {
    try (Lab lab = open()) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      int handle = lab.m.newWeakHandle(lab.root(0));
      lab.m.collect(Collect.YOUNG);
      lab.m.set(lab.frame, 0, 0);
      runThrough(lab, "Initial Mark");
      Type weak = lab.heap.referenceType("Weak", Strength.WEAK, 0, 0);
      lab.m.set(lab.frame, 1, lab.m.allocateReference(weak, lab.m.loadWeakHandle(handle), null));
      lab.m.collect(Collect.YOUNG);
      runThrough(lab, "Remark");
      assertThat(lab.m.loadReferent(lab.root(1))).isZero();
      assertThat(lab.m.isWeakHandleCleared(handle)).isTrue();
    }
  }

  @Test
  void aDeadYoungObjectThatAWeakHandleGivesBackStillHasItsOldChild() {
    try (Lab lab = open()) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.YOUNG);
      runThrough(lab, "Reset");
      lab.m.collect(Collect.YOUNG);
      // This allocation runs the initial mark, so the root has to go first.
      int child = lab.m.newWeakHandle(lab.m.loadElement(lab.root(0), 5));
      lab.m.set(lab.frame, 0, 0);
      long young = lab.m.allocate(lab.node);
      lab.m.store(young, 0, lab.m.loadWeakHandle(child));
      int handle = lab.m.newWeakHandle(young);
      runThrough(lab, "Reset");
      assertThat(lab.last("sweptBytes")).isGreaterThan(0);
      assertThat(lab.number(lab.m.load(lab.m.loadWeakHandle(handle), 0))).isEqualTo(5);
    }
  }

  @Test
  void theCardTableSaysWhetherItIsPrecleaned() {
    HeapBuilder builder =
        Heap.builder()
            .collector("cms")
            .barrier(new NamedBarrier("quiet", "", NeedsQuietCards.class));
    assertThatThrownBy(builder::describe).hasMessageContaining("cleaned concurrently");
    assertThat(builder.set("preclean", "off").describe().barriers()).containsExactly("quiet");
  }
}
