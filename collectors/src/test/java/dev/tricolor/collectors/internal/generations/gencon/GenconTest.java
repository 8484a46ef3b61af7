package dev.tricolor.collectors.internal.generations.gencon;

import static dev.tricolor.collectors.internal.generations.freelist.Stepper.objects;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.runThrough;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.internal.generations.freelist.Stepper;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.object.Strength;
import dev.tricolor.object.Type;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mutators and young collections at chosen points of a marking, under each protocol. */
class GenconTest {
  private static final int CHAIN = 400;
  private static final int SECRET = 42;
  private static final String STAY_YOUNG = "max-tenuring-threshold=15";

  /** Notes what the marker tells barriers. */
  public record Diary(Generations generations) implements MarkingBarrier {
    static final List<String> TURNS = new CopyOnWriteArrayList<>();
    static final List<Long> VISITS = new CopyOnWriteArrayList<>();

    @Override
    public void markingStarted() {
      TURNS.add("started");
    }

    @Override
    public void beforeVisit(long object) {
      assertThat(generations.isYoung(object)).isFalse();
      VISITS.add(object);
    }

    @Override
    public void markingEnded() {
      TURNS.add("ended");
    }
  }

  /** Holds the marker in its first visit until a mutator has made a store during marking. */
  public record Rendezvous(Marking marking) implements MarkingBarrier {
    static final CountDownLatch VISITING = new CountDownLatch(1);
    static final CountDownLatch STORED = new CountDownLatch(1);
    static final Set<String> MET_ON = ConcurrentHashMap.newKeySet();

    @Override
    public void beforeVisit(long object) {
      VISITING.countDown();
      try {
        if (STORED.await(30, TimeUnit.SECONDS)) {
          MET_ON.add(Thread.currentThread().getName());
        }
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (marking.isActive() && VISITING.getCount() == 0) {
        STORED.countDown();
      }
    }
  }

  private static HeapBuilder gencon(String barriers) {
    HeapBuilder builder = Heap.builder().collector("gencon");
    List.of(barriers.split(" ")).forEach(builder::barrier);
    return builder;
  }

  /**
   * Starts a marking that is far from the end of the old chain in root 0. The last link alone
   * points to the secret, an old node that is still white.
   */
  private static Lab midMarking(HeapBuilder builder, String... settings) {
    Lab lab = Stepper.openChosen(builder, settings);
    lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
    lab.m.setLong(lab.root(0), lab.node.dataOffset(), SECRET);
    for (int i = 0; i < CHAIN; i++) {
      long link = lab.m.allocate(lab.node);
      lab.m.store(link, i == 0 ? 1 : 0, lab.root(0));
      lab.m.set(lab.frame, 0, link);
    }
    lab.m.collect(Collect.FULL);
    lab.m.collect(Collect.YOUNG);
    runThrough(lab, "Initial Mark");
    // Under per-thread roots, the first of these slices scans the frame.
    lab.m.allocate(lab.node);
    lab.m.allocate(lab.node);
    return lab;
  }

  /** Erases the only path to the secret, and returns it. */
  private static long takeSecret(Lab lab) {
    long last = lab.root(0);
    while (lab.m.load(last, 0) != 0) {
      last = lab.m.load(last, 0);
    }
    long secret = lab.m.load(last, 1);
    lab.m.store(last, 1, 0);
    return secret;
  }

  /** Leaves the secret behind a new young object in root 1. */
  private static void hideBehindYoung(Lab lab) {
    lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
    lab.m.store(lab.root(1), 0, takeSecret(lab));
  }

  private static void assertSecretSurvives(Lab lab) {
    runThrough(lab, "Reset");
    assertThat(lab.number(lab.m.load(lab.root(1), 0))).isEqualTo(SECRET);
    assertThat(lab.last("sweptBytes")).isZero();
  }

  private static void assertSecretIsLost(Lab lab) {
    assertThatThrownBy(() -> runThrough(lab, "Remark"))
        .isInstanceOf(HeapFault.class)
        .hasMessageContaining("reachable but not marked");
  }

  @Test
  void theCollectorThreadMarksWhileAMutatorStores() {
    HeapBuilder builder = gencon("card satb").barrier(NamedBarrier.of(Rendezvous.class));
    try (Lab lab = Stepper.openChosen(builder, "concurrent-threads=1")) {
      lab.rootNodes(0, 10);
      lab.m.collect(Collect.YOUNG);
      while (!steps(lab).contains("Reset")) {
        lab.m.storeElement(lab.root(0), 0, 0);
        lab.m.poll();
      }
      assertThat(Rendezvous.STORED.getCount()).isZero();
      assertThat(Rendezvous.MET_ON).containsExactly("tricolor collector");
      assertThat(steps(lab))
          .containsExactly("Young", "Initial Mark", "Mark", "Preclean", "Remark", "Sweep", "Reset");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "satb, 0", "satb, 15", "dijkstra, 0", "dijkstra, 15",
    "steele, 0", "steele, 15", "hybrid, 0", "hybrid, 15"
  })
  void whatHidesBehindAYoungObjectSurvivesItsMoveInMidMarking(String barrier, int threshold) {
    try (Lab lab = midMarking(gencon("card " + barrier), "max-tenuring-threshold=" + threshold)) {
      hideBehindYoung(lab);
      long before = lab.root(1);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.root(1)).isNotEqualTo(before);
      assertThat(lab.last("promotedBytes") > 0).isEqualTo(threshold == 0);
      assertSecretSurvives(lab);
      assertThat(steps(lab)).containsSubsequence("Initial Mark", "Young", "Mark", "Remark");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rescan", "per-thread"})
  void theLastPauseScansYoungObjectsAgainUnlessRootsAreScannedOnce(String roots) {
    try (Lab lab = midMarking(gencon("card"), "roots=" + roots)) {
      hideBehindYoung(lab);
      assertSecretSurvives(lab);
    }
    try (Lab lab = midMarking(gencon("card"), "roots=once")) {
      hideBehindYoung(lab);
      assertSecretIsLost(lab);
    }
  }

  @Test
  void aPromotedObjectIsScannedThoughNoBarrierSawItsStores() {
    try (Lab lab = midMarking(gencon("card"), "roots=rescan")) {
      hideBehindYoung(lab);
      lab.m.collect(Collect.YOUNG);
      assertSecretSurvives(lab);
    }
  }

  @Test
  void aRescanOfAYoungObjectIsDoneBeforeTheObjectMoves() {
    try (Lab lab = midMarking(gencon("card steele"), "roots=once", STAY_YOUNG)) {
      hideBehindYoung(lab);
      lab.m.collect(Collect.YOUNG);
      assertSecretSurvives(lab);
    }
  }

  @Test
  void anInitialisingStorePassesTheBarrierDuringMarking() {
    try (Lab lab = midMarking(gencon("card dijkstra"), "roots=once")) {
      lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
      lab.m.initialize(lab.root(1), 0, takeSecret(lab));
      assertSecretSurvives(lab);
    }
  }

  @Test
  void framesAreScannedAgainOnlyUnderRescan() {
    try (Lab lab = midMarking(gencon("card dijkstra"))) {
      lab.m.set(lab.frame, 1, takeSecret(lab));
      runThrough(lab, "Reset");
      assertThat(lab.number(lab.root(1))).isEqualTo(SECRET);
    }
    try (Lab lab = midMarking(gencon("card dijkstra"), "roots=per-thread")) {
      lab.m.set(lab.frame, 1, takeSecret(lab));
      assertSecretIsLost(lab);
    }
  }

  @Test
  void aMarkingBarrierAloneLosesAYoungObject() {
    try (Lab lab = midMarking(gencon("satb"))) {
      long young = lab.m.allocate(lab.node);
      lab.m.store(lab.root(0), 1, young);
      assertThatThrownBy(() -> lab.m.collect(Collect.YOUNG))
          .isInstanceOf(HeapFault.class)
          .hasMessageContaining("was not remembered");
    }
  }

  @ParameterizedTest
  @CsvSource({"black, false", "white, true"})
  void aLargeObjectIsBornInTheProtocolsColour(String colour, boolean swept) {
    try (Lab lab = midMarking(gencon("card dijkstra"), "new-objects=" + colour)) {
      lab.m.allocateArray(lab.array, 1000);
      runThrough(lab, "Reset");
      assertThat(lab.last("sweptBytes")).isEqualTo(swept ? (double) lab.array.sizeOf(1000) : 0);
    }
  }

  @Test
  void aReferenceThatIsPromotedDuringMarkingIsClearedByThatMarking() {
    try (Lab lab = midMarking(gencon("card"), "roots=rescan")) {
      Type weak = lab.heap.referenceType("Weak", Strength.WEAK, 0, 0);
      lab.m.set(lab.frame, 1, lab.m.allocateReference(weak, takeSecret(lab), null));
      lab.m.collect(Collect.YOUNG);
      runThrough(lab, "Remark");
      assertThat(lab.m.loadReferent(lab.root(1))).isZero();
    }
  }

  @Test
  void aDeadYoungObjectThatAWeakHandleGivesBackStillHasItsOldChild() {
    try (Lab lab = midMarking(gencon("card satb"), STAY_YOUNG)) {
      hideBehindYoung(lab);
      runThrough(lab, "Reset");
      int handle = lab.m.newWeakHandle(lab.root(1));
      lab.m.collect(Collect.YOUNG);
      lab.m.set(lab.frame, 1, 0);
      runThrough(lab, "Remark");
      lab.m.set(lab.frame, 1, lab.m.loadWeakHandle(handle));
      assertSecretSurvives(lab);
    }
  }

  @Test
  void barriersHearOfTheVisitToAPromotedObject() {
    Diary.VISITS.clear();
    try (Lab lab = midMarking(gencon("card satb").barrier(NamedBarrier.of(Diary.class)))) {
      hideBehindYoung(lab);
      lab.m.collect(Collect.YOUNG);
      runThrough(lab, "Remark");
      assertThat(Diary.VISITS).containsOnlyOnce(lab.root(1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"satb", "steele"})
  void aCompactionEndsTheMarkingAndForgetsWhatBarriersLogged(String barrier) {
    Diary.TURNS.clear();
    try (Lab lab = midMarking(gencon("card " + barrier).barrier(NamedBarrier.of(Diary.class)))) {
      hideBehindYoung(lab);
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.FULL);
      assertThat(Diary.TURNS).containsExactly("started", "ended");
      lab.m.collect(Collect.CONCURRENT);
      assertThat(objects(lab)).isEqualTo(2);
      assertThat(lab.events(GcEvent.Phase.class)).anyMatch(phase -> phase.name().equals("Sweep"));
    }
  }
}
