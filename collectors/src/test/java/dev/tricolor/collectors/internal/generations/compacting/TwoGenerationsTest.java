package dev.tricolor.collectors.internal.generations.compacting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.collectors.Lab;
import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TwoGenerationsTest {
  @Test
  void anObjectIsPromotedWhenItReachesTheTenuringThreshold() {
    try (Lab lab = new Lab("serial", "heap=1m", "max-tenuring-threshold=3")) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      for (int i = 0; i < 5; i++) {
        lab.m.collect(Collect.YOUNG);
      }
      assertThat(lab.figures("survivedBytes")).containsExactly(32.0, 32.0, 32.0, 0.0, 0.0);
      assertThat(lab.figures("promotedBytes")).containsExactly(0.0, 0.0, 0.0, 32.0, 0.0);
    }
  }

  @Test
  void aThresholdAboveTheGreatestAgePromotesNothingThatFits() {
    try (Lab lab = new Lab("serial", "heap=1m", "max-tenuring-threshold=16")) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      for (int i = 0; i < 20; i++) {
        lab.m.collect(Collect.YOUNG);
      }
      assertThat(lab.figures("survivedBytes")).hasSize(20).containsOnly(32.0);
    }
  }

  @Test
  void crowdedSurvivorsLowerTheThreshold() {
    try (Lab lab = new Lab("serial", "heap=1m", "young-size=320k")) {
      lab.rootNodes(0, 600);
      lab.m.collect(Collect.YOUNG);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.events(GcEvent.Decision.class).get(0).what())
          .isEqualTo("tenuring threshold 1");
      assertThat(lab.figures("promotedBytes")).containsExactly(0.0, 16.0 + 600 * 36);
    }
  }

  @ParameterizedTest
  @CsvSource({"on, 2", "off, 6"})
  void aLargeCohortThatHasStoppedDyingIsNotCopiedAgainAndAgain(String lasting, int copies) {
    try (Lab lab = new Lab("serial", "heap=1m", "young-size=320k", "promote-lasting=" + lasting)) {
      lab.rootNodes(0, 200);
      for (int i = 0; i < 6; i++) {
        lab.m.collect(Collect.YOUNG);
      }
      assertThat(lab.figures("survivedBytes")).filteredOn(bytes -> bytes > 0).hasSize(copies);
    }
  }

  @Test
  void aLargeObjectIsBornOldAndIsNeverCopied() {
    try (Lab lab = new Lab("serial", "heap=1m", "large-object-size=1k")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 253));
      lab.m.set(lab.frame, 1, lab.m.allocateArray(lab.array, 252));
      long large = lab.root(0);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.root(0)).isEqualTo(large);
      assertThat(lab.last("survivedBytes")).isEqualTo(1024);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"serial", "parallel"})
  void aFailedPromotionBecomesAFullCollectionThatLosesNothing(String collector) {
    try (Lab lab = new Lab(collector, "heap=256k", "young-size=200k")) {
      lab.rootNodes(0, 4000);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.pauses()).containsExactly("Full (Promotion Failed)");
      for (int i = 0; i < 4000; i++) {
        assertThat(lab.number(lab.m.loadElement(lab.root(0), i))).isEqualTo(i);
      }
    }
  }

  @Test
  void whenPromotionIsUnlikelyToFitTheYoungCollectionIsNotEvenTried() {
    try (Lab lab = new Lab("serial", "heap=300k", "young-size=200k", "max-tenuring-threshold=0")) {
      lab.rootNodes(0, 2500);
      lab.m.collect(Collect.YOUNG);
      lab.rootNodes(0, 2500);
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.pauses()).containsExactly("Young (System.gc())", "Full (Ergonomics)");
      assertThat(lab.figures("promotedBytes")).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"serial", "parallel"})
  void slidingKeepsTheOrderOfAllocationAndLeavesNoGap(String collector) {
    try (Lab lab = new Lab(collector, "heap=1m", "compaction-region-size=256")) {
      lab.rootNodes(0, 2000);
      for (int i = 0; i < 2000; i += 2) {
        lab.m.storeElement(lab.root(0), i, 0);
      }
      lab.m.collect(Collect.FULL);
      for (int i = 3; i < 2000; i += 2) {
        assertThat(lab.m.loadElement(lab.root(0), i) - lab.m.loadElement(lab.root(0), i - 2))
            .isEqualTo(32);
      }
    }
  }

  @Test
  void densePrefixStaysInPlaceButItsPointersAreUpdated() {
    try (Lab lab =
        new Lab(
            "parallel",
            "heap=1m",
            "compaction-region-size=1k",
            "large-object-size=16k",
            "dead-percent=1")) {
      Mutator m = lab.m;
      lab.rootNodes(0, 4000);
      m.collect(Collect.FULL);
      for (int i = 0; i < 3999; i++) {
        if (i < 1000 ? i % 100 == 0 : i % 2 == 0) {
          m.storeElement(lab.root(0), i, 0);
        }
      }
      long dense = m.loadElement(lab.root(0), 999);
      long sparse = m.loadElement(lab.root(0), 3999);
      m.store(dense, 0, sparse);
      while (!lab.pauses().contains("Full (Allocation Failure)")) {
        m.allocateArray(lab.array, 8000);
      }

      assertThat(m.loadElement(lab.root(0), 999)).isEqualTo(dense);
      assertThat(m.loadElement(lab.root(0), 3999)).isLessThan(sparse).isEqualTo(m.load(dense, 0));
      assertThat(lab.last("densePrefixBytes")).isGreaterThan(16_000 + 1000 * 32);

      m.collect(Collect.FULL);
      assertThat(m.loadElement(lab.root(0), 999))
          .as("after a full compaction")
          .isEqualTo(dense - 10 * 32);
    }
  }

  @Test
  void severalWorkersCopyAndTheirWasteIsReported() {
    try (Lab lab =
        new Lab(
            "parallel",
            "heap=64m",
            "gc-threads=3",
            "verify=off",
            "resize-plabs=off",
            "plab-size=1000")) {
      for (int round = 0;
          round < 200 && lab.figures("copyingWorkers").stream().allMatch(workers -> workers < 2);
          round++) {
        lab.rootNodes(0, 200_000);
        lab.m.collect(Collect.YOUNG);
      }
      assertThat(lab.figures("copyingWorkers")).anyMatch(workers -> workers >= 2);
      assertThat(lab.figures("plabWasteBytes")).anyMatch(bytes -> bytes > 0);
    }
  }

  @Test
  void anObjectLargerThanTheOldGenerationStillFitsAnEmptyHeap() {
    try (Lab lab = new Lab("serial", "heap=1m")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 230_000));
      lab.allocateUntil("Young (Allocation Failure)");
      assertThat(lab.m.length(lab.root(0))).isEqualTo(230_000);
    }
  }

  @Test
  void aCrowdedHeapDoesNotCollectForEachLargeObject() {
    try (Lab lab = new Lab("serial", "heap=1m", "large-object-size=512")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 200_000));
      for (int i = 0; i < 1000; i++) {
        lab.m.allocateArray(lab.array, 250);
      }
      assertThat(lab.events(GcEvent.Collected.class)).hasSizeBetween(4, 20);
    }
  }

  @Test
  void collectionsThatFreeNextToNothingEndInExhaustion() {
    try (Lab lab = new Lab("serial", "heap=1m", "max-tenuring-threshold=0")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 259_000));
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 1_000_000; i++) {
                  lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
                }
              })
          .isInstanceOf(HeapExhaustedException.class)
          .hasMessageContaining("min-free-percent");
    }
  }
}
