package dev.tricolor.collectors.internal.barriers.marking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.collectors.Lab;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkingHooksTest {
  private static final String START = "started, active";
  private static final String END = "ended, idle";

  /** The two pauses' hooks, and the address of each visit. */
  private static final List<Object> HEARD = new ArrayList<>();

  record Listener(Marking marking) implements MarkingBarrier {
    @Override
    public void markingStarted() {
      HEARD.add("started, " + (marking.isActive() ? "active" : "idle"));
    }

    @Override
    public void beforeVisit(long object) {
      HEARD.add(marking.isMarked(object) ? (Object) object : "unmarked");
    }

    @Override
    public void markingEnded() {
      HEARD.add("ended, " + (marking.isActive() ? "active" : "idle"));
    }

    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      marking.rescan(holder);
    }
  }

  record Wild(@Entries(per = Entries.Per.WORD) SideTable states) implements MarkingBarrier {
    @Override
    public void beforeVisit(long object) {
      states.set(0, 1);
    }
  }

  record Insatiable(Marking marking) implements MarkingBarrier {
    @Override
    public void beforeVisit(long object) {
      HEARD.add(object);
      marking.rescan(object);
    }
  }

  @BeforeEach
  void forget() {
    HEARD.clear();
  }

  private static Lab open(
      String collector, Class<? extends MarkingBarrier> type, String... settings) {
    HeapBuilder builder = Heap.builder().collector(collector);
    builder.describe().barriers().forEach(builder::barrier);
    Stream<String> usual =
        Stream.of(
            "heap=1m", "gc-threads=1", "concurrent-threads=0", "chunk-slots=4", "slice-size=256");
    return new Lab(
        builder.barrier(NamedBarrier.of(type)),
        Stream.concat(usual, Stream.of(settings)).toArray(String[]::new));
  }

  /** Root 0 is an old array of 100 nodes. */
  private static Lab populated(String collector, String... settings) {
    Lab lab = open(collector, Listener.class, settings);
    lab.rootNodes(0, 100);
    lab.m.collect(Collect.FULL);
    HEARD.clear();
    return lab;
  }

  @ParameterizedTest
  @ValueSource(strings = {"concurrent", "g1", "shenandoah", "zgc"})
  void eachObjectIsVisitedOnceBetweenTheStartAndTheEndHoweverLargeItIs(String collector) {
    try (Lab lab = populated(collector, "barrier-counters=on")) {
      List<Object> objects = new ArrayList<>(List.of(lab.root(0)));
      for (int i = 0; i < 100; i++) {
        objects.add(lab.m.loadElement(lab.root(0), i));
      }
      lab.m.collect(Collect.CONCURRENT);
      assertThat(HEARD)
          .startsWith(START)
          .endsWith(END)
          .containsAll(objects)
          .doesNotHaveDuplicates()
          .doesNotContain("unmarked");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"concurrent", "g1"})
  void aRescanIsAnotherVisit(String collector) {
    try (Lab lab = populated(collector, "initiating-percent=0")) {
      long array = lab.root(0);
      allocateUntilHeard(lab, array);
      lab.m.storeElement(array, 0, 0);
      allocateUntilHeard(lab, END);
      assertThat(HEARD.subList(0, HEARD.indexOf(END))).filteredOn(h -> h.equals(array)).hasSize(2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"g1", "shenandoah", "zgc"})
  void aFullCompactionIsNotHeard(String collector) {
    try (Lab lab = populated(collector)) {
      lab.m.collect(Collect.CONCURRENT);
      HEARD.clear();
      lab.m.collect(Collect.FULL);
      assertThat(HEARD).isEmpty();
    }
  }

  @Test
  void aMarkingThatIsAbandonedEnds() {
    try (Lab lab = populated("g1", "initiating-percent=0")) {
      allocateUntilHeard(lab, lab.root(0));
      HEARD.clear();
      lab.m.collect(Collect.FULL);
      assertThat(HEARD).containsExactly(END);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"concurrent", "gencon", "g1"})
  void aRescanThatAVisitAsksForDoesNotOutliveItsMarking(String collector) {
    try (Lab lab = open(collector, Insatiable.class)) {
      lab.rootNodes(0, 100);
      lab.m.collect(Collect.FULL);
      long array = lab.root(0);
      lab.m.collect(Collect.CONCURRENT);
      assertThat(HEARD).contains(array);
      lab.rootNodes(0, 1);
      HEARD.clear();
      lab.m.collect(Collect.CONCURRENT);
      assertThat(HEARD).doesNotContain(array);
    }
  }

  @Test
  void aWildVisitIsPutDownToItsBarrier() {
    try (Lab lab = open("concurrent", Wild.class, "barrier-counters=on")) {
      lab.rootNodes(0, 1);
      assertThatThrownBy(() -> lab.m.collect(Collect.CONCURRENT))
          .hasMessageContaining("barrier Wild used its side table for 0x0");
    }
  }

  @Test
  void aCollectorThatNeverMarksBesideTheMutatorsRefuses() {
    assertThatThrownBy(() -> Heap.builder().barrier(NamedBarrier.of(Wild.class)).describe())
        .isInstanceOf(BadInputException.class)
        .hasMessage("barrier Wild is a MarkingBarrier, but collector serial offers no Marking");
  }

  private static void allocateUntilHeard(Lab lab, Object awaited) {
    for (int i = 0; i < 1_000_000 && !HEARD.contains(awaited); i++) {
      lab.m.allocate(lab.node);
    }
    assertThat(HEARD).contains(awaited);
  }
}
