package dev.tricolor.collectors.internal.generations.cms;

import static dev.tricolor.collectors.internal.generations.freelist.Stepper.objects;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.runThrough;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.internal.barriers.remembering.FieldLog;
import dev.tricolor.collectors.internal.barriers.remembering.ObjectSet;
import dev.tricolor.collectors.internal.generations.freelist.Stepper;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Collect;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.barrier.KernelNeeds;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Barriers that bring their own remembered set, over an old generation that is swept and reused.
 */
class OwnRememberedSetTest {
  private static final int ELEMENTS = 1000;
  private static final int NODES = 40;

  /** Cards for the marker, and an exact log for young collections. */
  public record CmsLog(CardTable cards, Memory memory, Generations generations, AddressLog log)
      implements RememberingBarrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeByteRelease(cards.cardFor(slot), CardTable.DIRTY);
      if (!generations.isYoung(slot) && generations.isYoung(value)) {
        log.add(thread, slot);
      }
    }

    @Override
    public void drain(Remembered remembered) {
      log.drain(remembered::slot);
    }
  }

  /** Remembers nothing. */
  public record Forgetful() implements RememberingBarrier {
    @Override
    public void drain(Remembered remembered) {}
  }

  /** Reports the holder of each store as if it were the slot. */
  public record HolderForSlot(AddressLog log) implements RememberingBarrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      log.add(thread, holder);
    }

    @Override
    public void drain(Remembered remembered) {
      log.drain(remembered::slot);
    }
  }

  /** Notes what it is told of the old generation. */
  public record Listener(Generations generations) implements RememberingBarrier {
    static final List<Range> PROMOTED = new ArrayList<>();
    static final List<Range> FREED = new ArrayList<>();

    @Override
    public void drain(Remembered remembered) {
      remembered.objectsIn(generations.oldStart(), generations.oldEnd());
    }

    @Override
    public void promoted(long from, long to) {
      PROMOTED.add(new Range(from, to));
    }

    @Override
    public void freed(long from, long to) {
      if (!generations.isYoung(from)) {
        FREED.add(new Range(from, to));
      }
    }
  }

  /** Each built-in remembering barrier on gencon, and a log of slots or of objects on cms. */
  static Stream<Arguments> remembering() {
    return Stream.concat(
        Stream.of(CmsLog.class, FieldLog.class, ObjectSet.class)
            .map(type -> Arguments.of("cms", NamedBarrier.of(type))),
        Heap.builder().barriers().stream()
            .filter(barrier -> barrier.type().getPackage().equals(FieldLog.class.getPackage()))
            .filter(barrier -> RememberingBarrier.class.isAssignableFrom(barrier.type()))
            .filter(barrier -> !RefiningBarrier.class.isAssignableFrom(barrier.type()))
            .map(barrier -> Arguments.of("gencon", barrier)));
  }

  /** Adds a barrier for the marker, unless this one serves it too. */
  private static Lab open(String collector, NamedBarrier barrier, String... settings) {
    assumeTrue(KernelNeeds.areMet(List.of(barrier)));
    HeapBuilder builder = Heap.builder().collector(collector);
    if (barrier.type() != CmsLog.class) {
      builder.barrier(collector.equals("cms") ? "card" : "satb");
    }
    return Stepper.openChosen(builder.barrier(barrier), settings);
  }

  /** Starts a cycle with a dead old array, whose elements point to the young node in root 0. */
  private static long rememberADeadArray(Lab lab) {
    lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
    long array = lab.m.allocateArray(lab.array, ELEMENTS);
    for (int i = 0; i < ELEMENTS; i++) {
      lab.m.storeElement(array, i, lab.root(0));
    }
    return array;
  }

  /** Leaves old nodes in root 0, with a swept gap for every other one. */
  private static void leaveGaps(Lab lab) {
    lab.rootNodes(0, NODES);
    lab.m.collect(Collect.FULL);
    for (int i = 0; i < NODES; i += 2) {
      lab.m.storeElement(lab.root(0), i, 0);
    }
    lab.m.collect(Collect.CONCURRENT);
  }

  private static Range nodeAt(Lab lab, int root, int index) {
    long node = lab.m.loadElement(lab.root(root), index);
    return new Range(node, node + lab.node.sizeOf(0));
  }

  @ParameterizedTest
  @MethodSource("remembering")
  void dataThatLiesWhereRememberedSlotsWereIsLeftAlone(String collector, NamedBarrier barrier) {
    try (Lab lab = open(collector, barrier)) {
      long array = rememberADeadArray(lab);
      runThrough(lab, "Reset");
      Type blob = lab.heap.recordType("Blob", 0, (int) lab.array.sizeOf(ELEMENTS) - 8);
      lab.m.set(lab.frame, 1, lab.m.allocate(blob));
      assertThat(lab.root(1)).isEqualTo(array);
      assertThat(steps(lab)).doesNotContain("Young");
      long lookalike = ObjectModel.compress(lab.root(0));
      lab.m.setLong(array, blob.dataOffset() + 64, lookalike);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.m.getLong(array, blob.dataOffset() + 64)).isEqualTo(lookalike);
    }
  }

  @ParameterizedTest
  @MethodSource("remembering")
  void aDeadObjectKeepsNothingAliveBeforeOrAfterItIsSwept(String collector, NamedBarrier barrier) {
    for (String step : List.of("Remark", "Sweep")) {
      try (Lab lab = open(collector, barrier)) {
        rememberADeadArray(lab);
        lab.m.set(lab.frame, 0, 0);
        runThrough(lab, step);
        lab.m.collect(Collect.YOUNG);
        assertThat(objects(lab)).as(step).isZero();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("remembering")
  void aStoreIntoAnObjectThatWasPromotedIntoAGapIsRemembered(
      String collector, NamedBarrier barrier) {
    try (Lab lab = open(collector, barrier)) {
      leaveGaps(lab);
      lab.rootNodes(1, NODES);
      lab.m.collect(Collect.YOUNG);
      for (int i = 0; i < NODES; i++) {
        long young = lab.m.allocate(lab.node);
        lab.m.setLong(young, lab.node.dataOffset(), i);
        lab.m.store(lab.m.loadElement(lab.root(1), i), 0, young);
      }
      lab.m.collect(Collect.YOUNG);
      for (int i = 0; i < NODES; i++) {
        assertThat(lab.number(lab.m.load(lab.m.loadElement(lab.root(1), i), 0))).isEqualTo(i);
      }
    }
  }

  @Test
  void aBarrierHearsOfExactlyWhatDiesIsPromotedOrIsCompacted() {
    try (Lab lab = open("cms", NamedBarrier.of(Listener.class))) {
      leaveGaps(lab);
      long nodeBytes = lab.node.sizeOf(0);
      Range dead = new Range(nodeAt(lab, 0, 1).end(), nodeAt(lab, 0, 3).start());
      Listener.FREED.clear();
      lab.m.collect(Collect.CONCURRENT);
      assertThat(Listener.FREED)
          .contains(dead)
          .noneMatch(range -> range.contains(nodeAt(lab, 0, 1).start()));

      lab.rootNodes(1, 2);
      Listener.PROMOTED.clear();
      lab.m.collect(Collect.YOUNG);
      Range array = new Range(lab.root(1), lab.root(1) + lab.array.sizeOf(2));
      assertThat(Listener.PROMOTED)
          .containsExactlyInAnyOrder(array, nodeAt(lab, 1, 0), nodeAt(lab, 1, 1));

      Listener.PROMOTED.clear();
      lab.m.collect(Collect.FULL);
      assertThat(Listener.PROMOTED)
          .extracting(Range::bytes)
          .containsExactly(lab.array.sizeOf(NODES) + array.bytes() + (NODES / 2 + 2) * nodeBytes);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aYoungCollectionCleansTheMarkersCardsAndKeepsThoseOfAMarking(boolean duringMarking) {
    try (Lab lab = open("cms", NamedBarrier.of(CmsLog.class), "preclean=off")) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.YOUNG);
      if (duringMarking) {
        runThrough(lab, "Initial Mark");
      }
      lab.m.storeElement(lab.root(0), 0, lab.root(0));
      lab.m.collect(Collect.YOUNG);
      runThrough(lab, "Remark");
      assertThat(lab.last("remarkCards")).isEqualTo(duringMarking ? 1 : 0);
    }
  }

  @Test
  void theMarkersCardsDoNotCoverForAFaultyRememberedSet() {
    try (Lab lab = open("cms", NamedBarrier.of(Forgetful.class))) {
      lab.rootNodes(0, ELEMENTS);
      assertThatThrownBy(() -> lab.m.collect(Collect.YOUNG))
          .isInstanceOf(HeapFault.class)
          .hasMessageContaining("was not remembered");
    }
  }

  @Test
  void aWildAddressIsCaughtOnceThePlacesOfTheDeadHaveBeenDrained() {
    try (Lab lab = open("cms", NamedBarrier.of(HolderForSlot.class))) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, ELEMENTS));
      runThrough(lab, "Remark");
      lab.m.collect(Collect.YOUNG);
      lab.m.storeElement(lab.root(0), 0, lab.root(0));
      assertThatThrownBy(() -> lab.m.collect(Collect.YOUNG))
          .isInstanceOf(HeapFault.class)
          .hasMessageContainingAll("wild address", "not a slot");
    }
  }

  @Test
  void aRememberedSetWithNoCardsForTheMarkerIsRefused() {
    assertThatThrownBy(Heap.builder().collector("cms").barrier("store-list")::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("card table", "card,store-list");
  }
}
