package dev.tricolor.collectors.internal.generations.cms;

import static dev.tricolor.collectors.internal.generations.freelist.Stepper.open;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.reasonsFor;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.runThrough;
import static dev.tricolor.collectors.internal.generations.freelist.Stepper.steps;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.internal.generations.freelist.Stepper;
import dev.tricolor.mutator.Collect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When a cycle starts, when it remarks, and when incremental mode lets it work. */
class SchedulingTest {
  /** Of a young generation of 256k: all but two tenths. */
  private static final long EDEN = (256 << 10) - 2 * 26_208;

  /** Waits until the collector thread has ended a step. */
  private static void await(Lab lab, String step) {
    lab.m.enterSafeRegion();
    for (long start = lab.heap.now(); !steps(lab).contains(step); ) {
      assertThat(lab.heap.now() - start).as("waiting for " + step).isLessThan(30_000_000_000L);
      LockSupport.parkNanos(100_000);
    }
    lab.m.leaveSafeRegion();
  }

  private static void fillEden(Lab lab, int percent) {
    for (long bytes = 0; bytes < EDEN * percent / 100; bytes += lab.node.sizeOf(0)) {
      lab.m.allocate(lab.node);
    }
  }

  @Test
  void aCycleStartsWhenTheOldGenerationIs68PercentFull() {
    try (Lab lab = new Lab("cms", "heap=1m", "concurrent-threads=0", "large-object-size=1k")) {
      for (int i = 0; i < 1000 && lab.pauses().isEmpty(); i++) {
        lab.m.allocateArray(lab.array, 1000);
      }
      assertThat(lab.pauses()).containsExactly("Initial Mark");
      assertThat(lab.last("initialOccupancyPercent")).isBetween(68.0, 69.0);
    }
  }

  @ParameterizedTest
  @CsvSource({"on, 90", "off, 84"})
  void aCycleStartsEarlierIfAllowedToLearnThatMarkingUsedMuchMemory(String only, double percent) {
    try (Lab lab = open("initiating-percent=90", "initiating-only=" + only)) {
      lab.m.allocateArray(lab.array, (768 << 10) * 9 / 10 / 4);
      runThrough(lab, "Initial Mark");
      lab.m.allocateArray(lab.array, (768 << 10) * 8 / 100 / 4);
      runThrough(lab, "Reset");
      for (int i = 0; i < 1000 && lab.figures("initialOccupancyPercent").size() < 2; i++) {
        lab.m.allocateArray(lab.array, 1000);
      }
      assertThat(lab.last("initialOccupancyPercent")).isBetween(percent, percent + 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 50})
  void theRemarkWaitsForAYoungCollectionAndThenForEdenToBePartlyFull(int percent) {
    try (Lab lab =
        open(
            "tlab-size=1k",
            "remark-eden-size=0",
            "abortable-preclean-ms=3600000",
            "remark-eden-percent=" + percent)) {
      fillEden(lab, 70);
      lab.m.allocateArray(lab.array, 1000);
      runThrough(lab, "Remark");
      assertThat(steps(lab)).endsWith("Preclean", "Young", "Abortable Preclean", "Remark");
      assertThat(lab.last("remarkEdenPercent")).isBetween((double) percent, percent + 2.0);
    }
  }

  @Test
  void theRemarkComesAfterTheTimeLimitIfNobodyAllocates() {
    try (Lab lab = open("concurrent-threads=1", "remark-eden-size=0", "abortable-preclean-ms=20")) {
      fillEden(lab, 20);
      lab.m.allocateArray(lab.array, 1000);
      await(lab, "Reset");
      assertThat(reasonsFor(lab, "remark")).containsExactly("abortable-preclean-ms have passed");
    }
  }

  @Test
  void aRequestedCycleWaitsNeitherForEdenNorForItsDutyCycle() {
    try (Lab lab =
        open(
            "concurrent-threads=1",
            "incremental=on",
            "remark-eden-size=0",
            "abortable-preclean-ms=3600000")) {
      lab.rootNodes(0, 100);
      lab.m.collect(Collect.CONCURRENT);
      assertThat(steps(lab)).endsWith("Reset");
      assertThat(reasonsFor(lab, "remark")).contains("a mutator is waiting for the cycle");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 40})
  void aSetDutyCycleConfinesTheWorkToTheMiddleOfEden(int percent) {
    try (Lab lab =
        open(
            "tlab-size=1k",
            "slice-size=8",
            "incremental=on",
            "automatic-duty-cycle=off",
            "duty-cycle=" + percent)) {
      lab.rootNodes(0, 2000);
      lab.m.collect(Collect.YOUNG);
      List<Long> working = new ArrayList<>();
      for (long bytes = 0; bytes < EDEN - 2048; bytes += lab.node.sizeOf(0)) {
        int before = lab.events.size();
        lab.m.allocate(lab.node);
        if (lab.events.size() > before) {
          working.add(100 * bytes / EDEN);
        }
      }
      assertThat(Collections.min(working)).isBetween(49L - percent / 2, 51L - percent / 2);
      assertThat(Collections.max(working)).isBetween(49L + percent / 2, 51L + percent / 2);
    }
  }

  @Test
  void theCollectorThreadSleepsUntilItsTurn() {
    try (Lab lab =
        open(
            "concurrent-threads=1",
            "incremental=on",
            "automatic-duty-cycle=off",
            "slice-size=8",
            "initiating-percent=5")) {
      lab.rootNodes(0, 2000);
      lab.m.collect(Collect.YOUNG);
      await(lab, "Initial Mark");
      fillEden(lab, 40);
      assertThat(steps(lab)).endsWith("Initial Mark");
      fillEden(lab, 10);
      await(lab, "Reset");
    }
  }

  @Test
  void anAutomaticDutyCycleFallsWhileNothingIsPromotedAndRisesAfterAFailure() {
    try (Lab lab = open("tlab-size=1k", "incremental=on", "duty-cycle=60", "min-duty-cycle=20")) {
      lab.m.collect(Collect.CONCURRENT);
      for (int i = 0; i < 5; i++) {
        lab.m.collect(Collect.YOUNG);
      }
      assertThat(lab.figures("dutyCyclePercent")).containsExactly(45.0, 34.0, 26.0, 20.0, 20.0);
      lab.m.allocateArray(lab.array, 120_000);
      runThrough(lab, "Initial Mark");
      lab.m.allocateArray(lab.array, 90_000);
      assertThat(reasonsFor(lab, "duty cycle 40%")).containsExactly("a cycle did not end in time");
    }
  }

  @Test
  void aHeapOfAFewHundredBytesRunsCycles() {
    try (Lab lab = new Lab("cms", "heap=384", "max-tenuring-threshold=0", "min-free-percent=0")) {
      for (int i = 0; i < 50; i++) {
        lab.m.set(lab.frame, i % 2, lab.m.allocate(lab.node));
        lab.m.collect(Collect.CONCURRENT);
      }
      assertThat(Stepper.objects(lab)).isEqualTo(2);
      assertThat(lab.pauses()).noneMatch(pause -> pause.startsWith("Full"));
    }
  }
}
