package dev.tricolor.collectors.internal.generations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.event.GcEvent;
import dev.tricolor.mutator.Collect;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goals here are out of any machine's reach, or within every machine's. */
class ErgonomicsTest {
  private static final String ALWAYS_MET = "gc-time-ratio=0";
  private static final String NEVER_MET = "gc-time-ratio=1000000";

  private static List<String> decisions(Lab lab) {
    return lab.events(GcEvent.Decision.class).stream().map(d -> d.what() + ": " + d.why()).toList();
  }

  private static List<Long> capacities(Lab lab) {
    return lab.events(GcEvent.Pause.class).stream().map(GcEvent.Pause::capacity).toList();
  }

  private static void churn(Lab lab, int pauses) {
    for (int end = lab.pauses().size() + pauses; lab.pauses().size() < end; ) {
      lab.m.allocateArray(lab.array, 100);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"serial", "parallel", "generational", "train"})
  void withNoGoalAndNoSmallerStartTheHeapIsFixed(String collector) {
    try (Lab lab = new Lab(collector, "heap=1m", "initial-heap=1m")) {
      churn(lab, 3);
      lab.m.collect(Collect.FULL);
      assertThat(capacities(lab)).containsOnly(1L << 20);
      assertThat(decisions(lab)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"serial", "parallel", "generational", "train"})
  void tooMuchTimeInPausesGrowsTheNurseryAndThenPromotesSooner(String collector) {
    try (Lab lab = new Lab(collector, "heap=2m", "initial-heap=256k", NEVER_MET)) {
      churn(lab, 12);
      List<GcEvent.Pause> pauses = lab.events(GcEvent.Pause.class);
      assertThat(pauses.get(11).usedBefore()).isGreaterThan(4 * pauses.get(0).usedBefore());
      assertThat(decisions(lab))
          .anyMatch(d -> d.matches("grow the young .*: pauses take .* above the goal .*"))
          .anyMatch(d -> d.startsWith("tenuring threshold at most"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"serial", "parallel", "generational", "train"})
  void theHeapGrowsWithWhatIsLiveAndShrinksBackToItsInitialSize(String collector) {
    try (Lab lab = new Lab(collector, "heap=2m", "initial-heap=128k", ALWAYS_MET)) {
      lab.rootNodes(0, 15_000);
      lab.m.collect(Collect.FULL);
      assertThat(capacities(lab)).last().matches(bytes -> bytes > 800_000 && bytes < 1_500_000);
      lab.m.set(lab.frame, 0, 0);
      for (int i = 0; i < 12; i++) {
        lab.m.collect(Collect.FULL);
      }
      assertThat(capacities(lab)).endsWith(128L << 10).allMatch(bytes -> bytes >= 128 << 10);
    }
  }

  @Test
  void theYoungGenerationStartsAtItsLeastSizeAndShrinksNoFurther() {
    try (Lab lab =
        new Lab("serial", "heap=2m", "young-size=1m", "min-young-size=256k", ALWAYS_MET)) {
      churn(lab, 12);
      assertThat(lab.events(GcEvent.Pause.class))
          .allMatch(pause -> pause.usedBefore() > 192 << 10 && pause.usedBefore() <= 256 << 10);
    }
  }

  @Test
  void longPausesShrinkTheNurseryEvenThoughTheyTakeTooMuchOfTheTime() {
    // Verification makes every pause far longer than a millisecond.
    try (Lab lab = new Lab("serial", "heap=32m", "pause-goal-ms=1", NEVER_MET)) {
      lab.rootNodes(0, 200_000);
      lab.m.collect(Collect.FULL);
      lab.events.clear();
      churn(lab, 3);
      assertThat(capacities(lab))
          .doesNotHaveDuplicates()
          .isSortedAccordingTo(Comparator.reverseOrder());
      assertThat(decisions(lab))
          .anyMatch(d -> d.matches("shrink the young .*above the goal of 1ms"));
    }
  }

  @Test
  void survivorsThatOverflowGetMoreRoom() {
    try (Lab lab = new Lab("serial", "heap=3m", NEVER_MET)) {
      for (int i = 0; i < 4; i++) {
        lab.rootNodes(0, 5000);
        lab.m.collect(Collect.YOUNG);
      }
      assertThat(decisions(lab)).anyMatch(d -> d.startsWith("survivor ratio 5: "));
      assertThat(lab.figures("promotedBytes").get(0)).isPositive();
      assertThat(lab.last("promotedBytes")).isZero();
    }
  }
}
