package dev.tricolor.collectors.internal.lxr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Graphs;
import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.MidCycle;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LxrTest {
  private static final int NODES = 4000;

  @Test
  void aPauseCopiesTheYoungObjectsThatGetAnIncrementAndFreesTheRest() {
    try (Lab lab = quiet()) {
      lab.rootNodes(0, 100);
      Graphs.thinOut(lab, 0, 10);
      long before = lab.m.loadElement(lab.root(0), 10);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.m.loadElement(lab.root(0), 10)).isNotEqualTo(before);
      assertThat(Graphs.count(lab)).isEqualTo(11);
      assertThat(lab.last("copiedYoungBytes"))
          .isEqualTo((double) (lab.array.sizeOf(100) + 10 * lab.node.sizeOf(0)));
      assertThat(lab.last("freedByCountBytes")).isZero();
    }
  }

  @Test
  void manyStoresToASlotAreOneEntryAndStoresToYoungSlotsAreNone() {
    try (Lab lab = quiet()) {
      lab.rootNodes(0, 10);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.last("loggedSlots")).isZero();
      for (int i = 0; i < 1000; i++) {
        long young = lab.m.allocate(lab.node);
        lab.m.storeElement(lab.root(0), 3, young);
      }
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.last("loggedSlots")).isEqualTo(1);
      assertThat(lab.last("freedByCountBytes")).isEqualTo((double) lab.node.sizeOf(0));
      assertThat(Graphs.count(lab)).isEqualTo(11);
    }
  }

  @Test
  void decrementsFreeMatureGarbageAfterThePauseWhileTheMutatorGoesOn() {
    try (Lab lab = quiet("slice-size=1k")) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.YOUNG);
      lab.m.set(lab.frame, 0, 0);
      MidCycle.runTo(lab, "Young (RefCount)");
      List<String> pauses = lab.pauses();
      assertThat(numbered(lab)).isEqualTo(NODES - 1);
      while (numbered(lab) == NODES - 1) {
        lab.m.allocateArray(lab.array, 200);
      }
      assertThat(numbered(lab)).as("some are freed and some are not yet").isPositive();
      MidCycle.runPast(lab, "Sweep");
      assertThat(numbered(lab)).isZero();
      assertThat(lab.pauses()).isEqualTo(pauses);
    }
  }

  @Test
  void theCollectorThreadDecrementsWhileAMutatorIsNotEvenAtASafepoint()
      throws InterruptedException {
    CountDownLatch swept = new CountDownLatch(2);
    HeapBuilder builder =
        Heap.builder()
            .collector("lxr")
            .listener(
                event -> {
                  if (event instanceof GcEvent.Collected) {
                    swept.countDown();
                  }
                });
    try (Lab lab = new Lab(builder, "heap=16m", "wastage-percent=100")) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.YOUNG);
      lab.m.set(lab.frame, 0, 0);
      MutatorThread self = (MutatorThread) lab.m;
      self.machine().registered(Cycle.class).get(0).startNow(self.participant());
      assertThat(swept.await(1, TimeUnit.MINUTES)).isTrue();
      assertThat(lab.last("freedByCountBytes"))
          .isGreaterThan((double) (NODES * lab.node.sizeOf(0)));
    }
  }

  @Test
  void aDeadCycleOutlastsItsCountsAndIsFreedByTheTrace() {
    try (Lab lab = quiet()) {
      lab.rootNodes(0, 2);
      lab.m.store(lab.m.loadElement(lab.root(0), 0), 0, lab.m.loadElement(lab.root(0), 1));
      lab.m.store(lab.m.loadElement(lab.root(0), 1), 0, lab.m.loadElement(lab.root(0), 0));
      assertOnlyTheTraceFrees(lab, 2);
    }
  }

  @Test
  void aCountThatReachesThreeSticksAndItsObjectIsFreedByTheTrace() {
    try (Lab lab = quiet()) {
      lab.rootNodes(0, 5);
      // Node 0 gets three references, and node 3 gets two.
      lab.m.storeElement(lab.root(0), 1, lab.m.loadElement(lab.root(0), 0));
      lab.m.storeElement(lab.root(0), 2, lab.m.loadElement(lab.root(0), 0));
      lab.m.storeElement(lab.root(0), 4, lab.m.loadElement(lab.root(0), 3));
      assertOnlyTheTraceFrees(lab, 1);
    }
  }

  @Test
  void aTraceRunsAcrossPausesThatFreeItsGreyObjects() {
    try (Lab lab = quiet("wastage-percent=0", "slice-size=64")) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.YOUNG);
      MidCycle.runTo(lab, "Initial Mark");
      lab.events.clear();
      lab.m.set(lab.frame, 0, lab.m.clone(lab.root(0)));
      lab.m.collect(Collect.YOUNG);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.pauses()).containsExactly("Young (RefCount)", "Young (RefCount)");
      assertThat(lab.total("freedByCountBytes")).isEqualTo((double) lab.array.sizeOf(NODES));
      lab.m.collect(Collect.CONCURRENT);
      assertThat(lab.pauses()).startsWith("Young (RefCount)", "Young (RefCount)", "Remark");
      assertThat(numbered(lab)).isEqualTo(NODES - 1);
    }
  }

  @Test
  void theLastPauseOfATraceEmptiesFragmentedBlocksAndTheCountsGoAlong() {
    try (Lab lab = quiet("evacuation-percent=50")) {
      lab.rootNodes(0, NODES);
      lab.m.collect(Collect.YOUNG);
      Graphs.thinOut(lab, 0, 8);
      lab.m.collect(Collect.YOUNG);
      long used = lab.heap.usedBytes();
      long before = lab.m.loadElement(lab.root(0), NODES / 2);
      lab.m.collect(Collect.CONCURRENT);
      assertThat(lab.m.loadElement(lab.root(0), NODES / 2)).isNotEqualTo(before);
      assertThat(lab.number(lab.m.loadElement(lab.root(0), NODES / 2))).isEqualTo(NODES / 2);
      assertThat(lab.heap.usedBytes()).isLessThan(used / 2);
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.YOUNG);
      assertThat(Graphs.count(lab)).isZero();
    }
  }

  @Test
  void mediumSurvivorsShareTheBlocksThatTheyAreCopiedTo() {
    try (Lab lab = new Lab("lxr", "heap=16m", "survival-limit=16m", "gc-threads=1")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 500));
      for (int i = 0; i < 500; i++) {
        long medium = lab.m.allocateArray(lab.array, 1024);
        lab.m.storeElement(lab.root(0), i, medium);
      }
      lab.m.collect(Collect.YOUNG);
      lab.m.set(lab.frame, 1, lab.m.allocateArray(lab.array, 1 << 20));
      assertThat(lab.total("copiedYoungBytes")).isGreaterThan(500 * 4096);
      assertThat(lab.pauses()).doesNotContain("Full");
    }
  }

  @Test
  void pausesComeSoonerWhenMoreIsPredictedToSurvive() {
    assertThat(pausesFor(/* keptEvery= */ 1)).isGreaterThan(3 * pausesFor(/* keptEvery= */ 20));
  }

  @Test
  void whatDiesInABlockThatIsBeingFilledIsNotSetAgainstItsSurvivors() {
    try (Lab lab = quiet("slice-size=1k")) {
      lab.rootNodes(0, 400);
      lab.m.collect(Collect.YOUNG);
      lab.m.set(lab.frame, 0, 0);
      MutatorThread self = (MutatorThread) lab.m;
      self.machine().registered(Cycle.class).get(0).startNow(self.participant());
      lab.rootNodes(1, 400);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.last("survivalPercent")).isGreaterThan(90);
    }
  }

  @Test
  void severalWorkersShareTheIncrements() {
    try (Lab lab = new Lab("lxr", "heap=64m", "gc-threads=2", "verify=off", "survival-limit=64m")) {
      for (int round = 0; round < 500 && !lab.figures("copyingWorkers").contains(2.0); round++) {
        Graphs.rootTree(lab, 0, 16);
        lab.m.collect(Collect.YOUNG);
      }
      assertThat(lab.figures("copyingWorkers")).contains(2.0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "satb,exactly one CoalescingBarrier",
    "field-coalescing+dijkstra,marks a snapshot",
    "card,needs CardTable"
  })
  void barriersThatCannotWorkAreRefusedWithTheReason(String barriers, String reason) {
    HeapBuilder builder = Heap.builder().collector("lxr");
    List.of(barriers.split("\\+", -1)).forEach(builder::barrier);
    assertThatThrownBy(builder::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private static int pausesFor(int keptEvery) {
    try (Lab lab = quiet("survival-limit=32k", "verify=off")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, NODES));
      for (int i = 0; i < 100_000; i++) {
        long node = lab.m.allocate(lab.node);
        if (i % keptEvery == 0) {
          lab.m.storeElement(lab.root(0), i / keptEvery % NODES, node);
        }
      }
      return lab.pauses().size();
    }
  }

  private static void assertOnlyTheTraceFrees(Lab lab, int nodes) {
    lab.m.collect(Collect.YOUNG);
    lab.m.set(lab.frame, 0, 0);
    lab.m.collect(Collect.YOUNG);
    lab.m.collect(Collect.YOUNG);
    assertThat(Graphs.count(lab)).isEqualTo(nodes);
    lab.m.collect(Collect.CONCURRENT);
    assertThat(Graphs.count(lab)).isZero();
    assertThat(lab.total("freedByTraceBytes")).isEqualTo((double) (nodes * lab.node.sizeOf(0)));
    assertThat(MidCycle.phases(lab)).contains("Mark");
  }

  /** How many nodes have a number other than 0, which the garbage has. */
  private static long numbered(Lab lab) {
    return Graphs.numbersInHeapOrder(lab).stream().filter(number -> number != 0).count();
  }

  private static Lab quiet(String... settings) {
    Stream<String> usual =
        Stream.of(
            "heap=2m",
            "concurrent-threads=0",
            "gc-threads=1",
            "tlab-size=1k",
            "survival-limit=1m",
            "wastage-percent=100");
    return new Lab("lxr", Stream.concat(usual, Stream.of(settings)).toArray(String[]::new));
  }
}
