package dev.tricolor.collectors.internal.generations.freelist;

import static dev.tricolor.collectors.internal.generations.freelist.Stepper.objects;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.open;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.reasonsFor;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.runThrough;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.steps;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.mutator.Collect;
import dev.tricolor.object.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Splitting and coalescing, and the fallbacks to compaction. */
class FreeListTest {
  private static Lab quiet(String... settings) {
    return open(
        Stream.concat(Stream.of("initiating-percent=100", "tlab-size=4k"), Stream.of(settings))
            .toArray(String[]::new));
  }

  /** Leaves old nodes in address order, of which every {@code period}th is alive. */
  private static void punchHoles(Lab lab, int count, int period) {
    lab.rootNodes(0, count);
    lab.m.collect(Collect.YOUNG);
    lab.m.collect(Collect.FULL);
    long[] addresses = new long[count];
    Arrays.setAll(addresses, i -> lab.m.loadElement(lab.root(0), i));
    Arrays.sort(addresses);
    for (int i = 0; i < count; i++) {
      lab.m.storeElement(lab.root(0), i, i % period == 0 ? addresses[i] : 0);
    }
    lab.m.collect(Collect.CONCURRENT);
  }

  private static long promoteOne(Lab lab, Type type) {
    lab.m.set(lab.frame, 1, lab.m.allocate(type));
    lab.m.collect(Collect.YOUNG);
    return lab.root(1);
  }

  private static boolean isAmongTheHoles(Lab lab, long object) {
    return object < lab.m.loadElement(lab.root(0), lab.m.length(lab.root(0)) - 1);
  }

  @Test
  void deadNeighboursOfAPromotedSizeStayApartAndAreReusedByThatSize() {
    try (Lab lab = quiet()) {
      punchHoles(lab, 1001, 4);
      assertThat(lab.last("uncoalescedChunks")).isEqualTo(2 * 250);
      assertThat(isAmongTheHoles(lab, promoteOne(lab, lab.node))).isTrue();
    }
  }

  @Test
  void withoutStatisticsDeadNeighboursAreAlwaysCoalesced() {
    try (Lab lab = quiet("size-statistics=off")) {
      punchHoles(lab, 1001, 4);
      assertThat(lab.last("uncoalescedChunks")).isZero();
      assertThat(isAmongTheHoles(lab, promoteOne(lab, lab.heap.recordType("Wide", 0, 88))))
          .isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"on, false", "off, true"})
  void aChunkOfASizeInDemandIsNotSplitForASmallerObject(String statistics, boolean split) {
    try (Lab lab = quiet("size-statistics=" + statistics)) {
      punchHoles(lab, 1001, 2);
      assertThat(isAmongTheHoles(lab, promoteOne(lab, lab.heap.recordType("Narrow", 0, 8))))
          .isEqualTo(split);
    }
  }

  @Test
  void chunksAreCoalescedOnceTheirSizeIsNoLongerPromoted() {
    try (Lab lab = quiet()) {
      punchHoles(lab, 1001, 4);
      for (int i = 0; i < 7; i++) {
        lab.m.collect(Collect.CONCURRENT);
      }
      assertThat(lab.figures("uncoalescedChunks")).isSortedAccordingTo(Comparator.reverseOrder());
      assertThat(lab.last("uncoalescedChunks")).isZero();
    }
  }

  @Test
  void aSweepInManySlicesLeavesAnEmptySpaceAsOneChunk() {
    try (Lab lab = quiet()) {
      punchHoles(lab, 4001, 3);
      assertThat(lab.last("fragmentationPercent")).isGreaterThan(10);
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.CONCURRENT);
      assertThat(lab.last("fragmentationPercent")).isZero();
      assertThat(lab.last("largestFreeChunkBytes")).isEqualTo(768 << 10);
    }
  }

  @Test
  void aLargeObjectThatFitsOnlyInTheSumOfTheChunksCausesCompaction() {
    try (Lab lab = quiet()) {
      punchHoles(lab, 20_000, 2);
      lab.m.allocateArray(lab.array, 50_000);
      assertThat(lab.pauses()).endsWith("Full (Fragmentation)");
      assertThat(lab.last("fragmentationPercent")).isGreaterThan(80);
      assertThat(reasonsFor(lab, "compact")).last().asString().contains("200016 bytes");
      assertThat(objects(lab)).isEqualTo(10_000 + 2);
    }
  }

  @Test
  void promotionThatFindsOnlySmallerChunksCausesCompaction() {
    try (Lab lab = quiet()) {
      punchHoles(lab, 21_000, 2);
      Type wide = lab.heap.recordType("Wide", 1, 200);
      for (int i = 0; i < 400; i++) {
        long head = lab.m.allocate(wide);
        lab.m.store(head, 0, lab.root(1));
        lab.m.set(lab.frame, 1, head);
      }
      lab.m.collect(Collect.YOUNG);
      assertThat(lab.pauses()).endsWith("Full (Fragmentation)");
      assertThat(reasonsFor(lab, "compact")).last().asString().contains("could not be promoted");
      assertThat(objects(lab)).isEqualTo(10_500 + 400 + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Initial Mark", "Mark", "Preclean", "Remark"})
  void runningOutInAnyPhaseIsAConcurrentModeFailureAfterWhichCyclesWorkAgain(String after) {
    try (Lab lab = open("initiating-percent=50")) {
      lab.rootNodes(0, 200);
      lab.m.collect(Collect.YOUNG);
      lab.m.allocateArray(lab.array, 120_000);
      runThrough(lab, after);
      lab.m.allocateArray(lab.array, 90_000);
      assertThat(lab.pauses()).endsWith("Full (Concurrent Mode Failure)");
      assertThat(steps(lab)).doesNotContain("Sweep");
      lab.m.collect(Collect.CONCURRENT);
      assertThat(objects(lab)).isEqualTo(201);
      assertThat(lab.number(lab.m.loadElement(lab.root(0), 199))).isEqualTo(199);
    }
  }

  @Test
  void promotionThatOutrunsTheCycleIsAConcurrentModeFailure() {
    try (Lab lab = open("tlab-size=32k", "large-object-size=32k", "slice-size=8")) {
      for (int round = 0; round < 8; round++) {
        lab.rootNodes(round % 2, 5000);
      }
      assertThat(lab.pauses())
          .containsSubsequence("Initial Mark", "Full (Concurrent Mode Failure)");
    }
  }
}
