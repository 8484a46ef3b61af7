package dev.tricolor.bench.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.event.GcEvent;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimedEventsTest {
  private static final long MS = 1_000_000;

  private final EventTotals totals = new EventTotals();
  private final EventTotals standIn = new EventTotals();
  private final TimedEvents events = new TimedEvents();

  TimedEventsTest() {
    events.add(totals, standIn);
  }

  @Test
  void aPauseCountsByWhenItHappenedAndNotByWhenItIsReported() {
    events.open(() -> 100 * MS);
    events.on(pause(90, 5));
    events.on(pause(99, 2));
    events.close(200 * MS);
    events.on(pause(190, 7));
    events.on(pause(200, 50));
    assertThat(totals.pauses.count()).isEqualTo(2);
    assertThat(totals.pauses.totalMs()).isEqualTo(9);
    assertThat(standIn.pauses.totalMs()).isEqualTo(55);
  }

  @Test
  void aConcurrentPhaseCountsOnlyItsTimeWithinIterations() {
    events.open(() -> 100 * MS);
    events.close(200 * MS);
    events.open(() -> 300 * MS);
    events.on(new GcEvent.Phase(0, "Mark", true, 180 * MS, 150 * MS));
    assertThat(totals.concurrentPhases.summary().get("Mark").totalMs()).isEqualTo(50);
  }

  @Test
  void figuresCombineAsTheyAskAndUntimedOnesAreLeftOut() {
    figures(1000);
    events.open(() -> 0);
    figures(2);
    figures(6);
    events.close(MS);
    figures(1000);
    assertThat(totals.figures()).isEqualTo(Map.of("SUM", 8.0, "MEAN", 4.0, "MAX", 6.0));
    assertThat(totals.collections()).containsExactly(new RunResult.Collections("Young", "Test", 2));
  }

  @Test
  void percentilesAreWithinOnePercentAboveAndNeverAboveTheExactMaximum() {
    events.open(() -> 0);
    IntStream.rangeClosed(1, 1000).forEach(millis -> events.on(pause(0, millis)));
    Durations pauses = Durations.of(totals.pauses);
    assertThat(pauses.totalMs()).isEqualTo(500_500);
    assertThat(pauses.p50Ms()).isBetween(500.0, 505.0);
    assertThat(pauses.p99Ms()).isBetween(990.0, 999.9);
    assertThat(pauses.p9999Ms()).isEqualTo(pauses.maxMs()).isEqualTo(1000);
  }

  private void figures(double value) {
    events.on(new GcEvent.Collected(0, "Young", "Test", 0));
    for (GcEvent.Combine combine : GcEvent.Combine.values()) {
      events.on(new GcEvent.Figure(0, combine.name(), value, combine));
    }
  }

  private static GcEvent pause(long startMs, long millis) {
    return new GcEvent.Pause(0, "Young", "Test", startMs * MS, millis * MS, 0, 0, 0, 0);
  }
}
