package dev.tricolor.collectors.internal.relocating;

import static dev.tricolor.collectors.MidCycle.NODES;
import static dev.tricolor.collectors.MidCycle.assertNumbered;
import static dev.tricolor.collectors.MidCycle.runTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.MidCycle;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.ReferenceQueue;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Strength;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the two collectors that move objects beside the mutators have in common. */
class RelocationTest {
  /** A collector, the names of its pauses, and that of the last phase of its marking. */
  record Kind(String name, String markStart, String markEnd, String moveStart, String flushed) {}

  static Stream<Kind> kinds() {
    return Stream.of(
        new Kind("shenandoah", "Init Mark", "Final Mark", "Final Mark", "marking flushed"),
        new Kind("zgc", "Mark Start", "Mark End", "Relocate Start", "Mark Continue"));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aLoadMovesItsObjectOutsideAnyPauseWithItsHashAndLaterWrites(Kind kind) {
    try (Lab lab = MidCycle.open(kind.name())) {
      long[] before = MidCycle.addresses(lab);
      int hash = lab.m.identityHash(before[700]);
      runTo(lab, kind.moveStart());
      int events = lab.events.size();
      long[] after = MidCycle.addresses(lab);
      for (int i = 0; i < NODES; i++) {
        assertThat(after[i]).isNotEqualTo(before[i]);
        lab.m.setLong(after[i], lab.node.dataOffset(), i + 1);
      }
      assertThat(lab.events).hasSize(events);
      runTo(lab, kind.markStart());
      assertNumbered(lab, 0, 1);
      assertThat(lab.m.identityHash(lab.m.loadElement(lab.root(0), 700))).isEqualTo(hash);
      assertThat(lab.last("evacuatedByMutatorsBytes"))
          .isGreaterThanOrEqualTo((double) (NODES * lab.node.sizeOf(0)));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void atomicsCopiesAndClonesSeeThroughSlotsThatHoldAnOldCopy(Kind kind) {
    try (Lab lab = MidCycle.open(kind.name())) {
      Mutator m = lab.m;
      m.set(lab.frame, 1, m.allocateArray(lab.array, NODES));
      m.set(lab.frame, 2, m.clone(lab.root(0)));
      m.set(lab.frame, 3, m.clone(lab.root(0)));
      runTo(lab, kind.moveStart());
      long first = m.loadElement(lab.root(0), 500);
      long second = m.loadElement(lab.root(0), 501);
      assertThat(m.compareAndSetElement(lab.root(2), 500, first, first)).isTrue();
      assertThat(m.compareAndSetElement(lab.root(2), 502, first, 0)).isFalse();
      assertThat(m.exchangeElement(lab.root(2), 501, second)).isEqualTo(second);
      m.copy(lab.root(2), 0, lab.root(1), 0, NODES);
      m.set(lab.frame, 3, m.clone(lab.root(3)));
      runTo(lab, kind.markStart());
      for (int root = 0; root < 4; root++) {
        assertNumbered(lab, root, 0);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void anObjectThatFindsNoRoomStaysWithItsWritesAndItsMonitor(Kind kind) {
    try (Lab lab = MidCycle.open(kind.name(), "copy-failure-percent=50")) {
      long[] before = MidCycle.addresses(lab);
      runTo(lab, kind.moveStart());
      long[] after = MidCycle.addresses(lab);
      int[] stayed = IntStream.range(0, NODES).filter(i -> after[i] == before[i]).toArray();
      assertThat(stayed.length).isBetween(1, NODES - 1);
      for (int i = 0; i < NODES; i++) {
        lab.m.setLong(after[i], lab.node.dataOffset(), i + 1);
      }
      lab.m.lock(after[stayed[0]]);
      int hash = lab.m.identityHash(after[stayed[0]]);
      lab.m.collect(Collect.CONCURRENT);
      assertNumbered(lab, 0, 1);
      lab.m.unlock(lab.m.loadElement(lab.root(0), stayed[0]));
      assertThat(lab.m.identityHash(lab.m.loadElement(lab.root(0), stayed[0]))).isEqualTo(hash);
      assertThat(lab.figures("evacuationFailures")).isNotEmpty();
      assertThat(countObjects(lab)).isEqualTo(NODES + 1);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void deadReferentsReadAsNullBeforeTheyAreClearedBesideTheMutator(Kind kind) {
    try (Lab lab = MidCycle.open(kind.name())) {
      Mutator m = lab.m;
      ReferenceQueue queue = lab.heap.newQueue();
      long dying = m.allocate(lab.node);
      int dead = m.newWeakHandle(dying);
      m.set(
          lab.frame,
          1,
          m.allocateReference(lab.heap.referenceType("Weak", Strength.WEAK, 0, 0), dying, queue));
      int alive = m.newWeakHandle(m.loadElement(lab.root(0), 9));
      runTo(lab, kind.markEnd());
      assertThat(m.loadReferent(lab.root(1))).isZero();
      assertThat(m.loadWeakHandle(dead)).isZero();
      assertThat(m.pollQueue(queue)).as("the pause has enqueued nothing").isZero();
      runTo(lab, kind.markStart());
      assertThat(m.pollQueue(queue)).isEqualTo(lab.root(1));
      assertThat(m.loadWeakHandle(alive)).isEqualTo(m.loadElement(lab.root(0), 9));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aConcurrentCycleRevivesAndMovesWhatAFinalizerReaches(Kind kind) {
    try (Lab lab = MidCycle.open(kind.name())) {
      Statics refuge = lab.m.newStatics(1);
      long owner =
          lab.m.allocate(
              lab.heap.finalizableType(
                  "Owner", 1, 0, (m, object) -> m.storeStatic(refuge, 0, m.load(object, 0))));
      lab.m.store(owner, 0, lab.root(0));
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.CONCURRENT);
      lab.m.awaitFinalizers();
      lab.m.set(lab.frame, 0, lab.m.loadStatic(refuge, 0));
      assertNumbered(lab, 0, 0);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aFinalMarkThatFindsMuchWorkLeavesItToConcurrentMarking(Kind kind) {
    try (Lab lab = MidCycle.open(kind.name())) {
      int handle = lab.m.newWeakHandle(lab.root(0));
      lab.m.set(lab.frame, 0, 0);
      MidCycle.runPast(lab, kind.flushed());
      lab.m.set(lab.frame, 0, lab.m.loadWeakHandle(handle));
      runTo(lab, kind.markEnd());
      runTo(lab, kind.markEnd());
      assertThat(lab.pauses()).containsExactly(kind.markStart(), kind.markEnd(), kind.markEnd());
      lab.m.collect(Collect.CONCURRENT);
      assertNumbered(lab, 0, 0);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aHandshakeFetchesWhatMutatorsHaveShadedSoThatOnePauseEndsTheMarking(Kind kind) {
    try (Lab lab = MidCycle.open(kind.name())) {
      int handle = lab.m.newWeakHandle(lab.root(0));
      lab.m.set(lab.frame, 0, 0);
      runTo(lab, kind.markStart());
      lab.m.set(lab.frame, 0, lab.m.loadWeakHandle(handle));
      runTo(lab, kind.markStart());
      assertThat(lab.pauses()).containsOnlyOnce(kind.markEnd());
      assertNumbered(lab, 0, 0);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theCollectorThreadMovesObjectsUnderAMutatorThatKeepsCounting(Kind kind) {
    try (Lab lab =
        MidCycle.open(
            kind.name(),
            "concurrent-threads=2",
            "live-threshold-percent=100",
            "initiating-percent=60")) {
      int rounds = 0;
      for (; lab.figures("evacuatedBytes").size() < 10; rounds++) {
        for (int i = 0; i < NODES; i++) {
          lab.m.allocate(lab.node);
          long node = lab.m.loadElement(lab.root(0), i);
          lab.m.setLong(node, lab.node.dataOffset(), lab.number(node) + 1);
        }
      }
      assertNumbered(lab, 0, rounds);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "shenandoah,satb,needs a load barrier",
    "shenandoah,steele+load-reference,allocates black",
    "shenandoah,hybrid+load-reference,all frames in one pause",
    "shenandoah,coloured,needs Colours",
    "zgc,satb+load-reference,takes over stores",
    "generational-zgc,coloured,needs Colours",
    "generational-zgc,none,takes over loads and stores"
  })
  void barriersThatCannotWorkAreRefusedWithTheReason(
      String collector, String barriers, String reason) {
    HeapBuilder builder = Heap.builder().collector(collector);
    List.of(barriers.split("\\+", -1)).forEach(builder::barrier);
    assertThatThrownBy(builder::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private static int countObjects(Lab lab) {
    int[] count = {0};
    lab.heap.forEachObject(lab.m, object -> count[0]++);
    return count[0];
  }
}
