package dev.tricolor.collectors.internal.ranked.generational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Lab;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.object.Slots;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GenerationalTest {
  private static Lab lab(String... settings) {
    return new Lab(Heap.builder().collector("generational").set("heap", "1m"), settings);
  }

  /** For each of several young collections, whether it moved the object in root 0. */
  private static List<Boolean> moves(Lab lab, int collections) {
    List<Boolean> moves = new ArrayList<>();
    for (int i = 0; i < collections; i++) {
      long before = lab.root(0);
      lab.m.collect(Collect.YOUNG);
      moves.add(lab.root(0) != before);
    }
    return moves;
  }

  @ParameterizedTest
  @CsvSource({
    "promotion=en-masse, buckets=4, 1",
    "promotion=age, max-tenuring-threshold=4, 5",
    "promotion=buckets, buckets=3, 3",
    "promotion=feedback, max-tenuring-threshold=3, 4"
  })
  void eachPolicyCopiesASurvivorItsOwnNumberOfTimes(String policy, String tuning, int copies) {
    try (Lab lab = lab(policy, tuning)) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      assertThat(moves(lab, 8)).isEqualTo(IntStream.range(0, 8).mapToObj(i -> i < copies).toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"feedback, 2", "age, 6"})
  void feedbackPromotesACrowdOfSurvivorsEarly(String policy, int copies) {
    try (Lab lab = lab("promotion=" + policy, "max-tenuring-threshold=5")) {
      lab.rootNodes(0, 1000);
      assertThat(moves(lab, 8)).filteredOn(moved -> moved).hasSize(copies);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 8})
  void everyGenerationIsCollectedInItsTurnWithoutACompaction(int generations) {
    try (Lab lab =
        lab("generations=" + generations, "promotion=en-masse", "region-size=1k", "verify=off")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 5000));
      lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
      for (int i = 0; i < 40_000; i++) {
        long node = lab.m.allocate(lab.node);
        lab.m.storeElement(lab.root(0), i % 5000, node);
        if (i % 50 == 0) {
          lab.m.collect(Collect.YOUNG);
        }
      }
      assertThat(lab.events(GcEvent.Decision.class).stream().map(GcEvent.Decision::what).distinct())
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(1, generations)
                  .mapToObj(g -> "collect generations 0 to " + g)
                  .toList());
      assertThat(lab.pauses()).noneMatch(pause -> pause.startsWith("Full"));
    }
  }

  @Test
  void appelsNurseryShrinksAsTheOldGenerationGrows() {
    assertThat(nurseryKilobytes("on", 1)).isBetween(490L, 512L);
    assertThat(nurseryKilobytes("on", 100_000)).isBetween(290L, 320L);
    assertThat(nurseryKilobytes("off", 1)).isEqualTo(nurseryKilobytes("off", 100_000));
  }

  private static long nurseryKilobytes(String variable, int oldSlots) {
    try (Lab lab = lab("variable-nursery=" + variable)) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, oldSlots));
      lab.m.collect(Collect.FULL);
      while (lab.pauses().size() < 2) {
        lab.m.allocate(lab.node);
      }
      List<GcEvent.Pause> pauses = lab.events(GcEvent.Pause.class);
      return (pauses.get(1).usedBefore() - pauses.get(0).usedAfter()) >> 10;
    }
  }

  @ParameterizedTest
  @CsvSource({"16k, true", "0, false"})
  void aStaticObjectStaysWhileTheOldestGenerationMovesAndItsPointersFollow(
      String size, boolean stays) {
    try (Lab lab = lab("static-size=" + size, "generations=2", "promotion=en-masse")) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      lab.m.collect(Collect.YOUNG);
      long address = lab.root(0);
      lab.rootNodes(1, 9000);
      lab.m.store(lab.root(0), 0, lab.m.loadElement(lab.root(1), 77));
      lab.m.collect(Collect.YOUNG);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.pauses())
          .anyMatch(p -> p.startsWith("Mixed"))
          .noneMatch(p -> p.startsWith("Full"));
      assertThat(lab.root(0) == address).isEqualTo(stays);
      assertThat(lab.number(lab.m.load(lab.root(0), 0))).isEqualTo(77);
    }
  }

  @Test
  void aLargeObjectIsNeverCopiedAndAYoungCollectionFreesADeadOne() {
    try (Lab lab = lab()) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 8000));
      lab.m.allocateArray(lab.array, 8000);
      assertThat(moves(lab, 1)).containsOnly(false);
      assertThat(lab.heap.usedBytes()).isEqualTo(32 << 10);
    }
  }

  @ParameterizedTest
  @CsvSource({"entry-table, 1", "entry-table, 100", "exit-table, 1", "exit-table, 100"})
  void aTableLeadsOldSlotsToYoungObjectsEvenWhenItOverflows(String table, int entries) {
    HeapBuilder builder = Heap.builder().collector("generational").barrier(table);
    try (Lab lab = new Lab(builder, "heap=1m", table + "-entries=" + entries)) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 10));
      lab.m.collect(Collect.FULL);
      lab.rootNodes(1, 10);
      lab.m.copy(lab.root(1), 0, lab.root(0), 0, 10);
      lab.m.set(lab.frame, 1, 0);
      for (int collection = 0; collection < 4; collection++) {
        for (int i = 0; i < 10; i++) {
          assertThat(lab.number(lab.m.loadElement(lab.root(0), i))).isEqualTo(i);
        }
        lab.m.collect(Collect.YOUNG);
      }
      assertThat(lab.figures("survivedBytes")).startsWith(320.0, 320.0, 0.0);
    }
  }

  @ParameterizedTest
  @CsvSource({"entry-table, false, 1", "exit-table, true, 0"})
  void onlyAnExitTableKeepsAPointerBetweenOlderGenerations(
      String table, boolean indirect, double remembered) {
    HeapBuilder builder = Heap.builder().collector("generational").barrier(table);
    try (Lab lab = new Lab(builder, "heap=1m", "promotion=en-masse")) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      lab.m.collect(Collect.FULL);
      lab.rootNodes(1, 8);
      lab.m.store(lab.root(0), 0, lab.root(1));
      assertThat(isIndirect(lab, lab.root(0), 0)).isTrue();
      lab.m.collect(Collect.YOUNG);
      lab.m.collect(Collect.YOUNG);

      assertThat(isIndirect(lab, lab.root(0), 0)).isEqualTo(indirect);
      assertThat(lab.last("rememberedSlots")).isEqualTo(remembered);
      assertThat(lab.m.load(lab.root(0), 0)).isEqualTo(lab.root(1));
    }
  }

  @Test
  void eachGenerationFillsAnExitTableOfItsOwn() {
    HeapBuilder builder = Heap.builder().collector("generational").barrier("exit-table");
    try (Lab lab = new Lab(builder, "heap=1m", "promotion=en-masse", "exit-table-entries=1")) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      lab.m.collect(Collect.FULL);
      lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
      lab.m.collect(Collect.YOUNG);
      long young = lab.m.allocate(lab.node);
      for (long holder : List.of(lab.root(0), lab.root(1))) {
        lab.m.store(holder, 0, young);
        lab.m.store(holder, 1, young);
        assertThat(isIndirect(lab, holder, 0)).isTrue();
        assertThat(isIndirect(lab, holder, 1)).isFalse();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"entry-table", "exit-table"})
  void aTableThatCompressedSlotsCannotReachIsRefused(String table) {
    HeapBuilder builder = Heap.builder().collector("generational").barrier(table);
    assertThatThrownBy(builder.set("heap", "4060m")::describe)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("turn compressed-refs off");
  }

  /** Whether a field holds something other than the reference that a load of it gives. */
  private static boolean isIndirect(Lab lab, long holder, int field) {
    Slots slots = ((MutatorThread) lab.m).machine().objects();
    return slots.load(slots.startOf(holder) + (long) field * slots.width())
        != lab.m.load(holder, field);
  }

  @Test
  void anIdleMutatorCollectsOnlyANurseryThatIsFullEnough() {
    try (Lab lab = lab("idle-percent=50")) {
      lab.rootNodes(0, 1000);
      lab.m.idle();
      assertThat(lab.pauses()).isEmpty();
      lab.rootNodes(0, 2000);
      lab.m.idle();
      assertThat(lab.pauses()).containsExactly("Young (Idle)");
    }
  }
}
