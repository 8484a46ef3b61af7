package dev.tricolor.bench.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tricolor.event.GcEvent;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimelineRecorderTest {
  private static final long MS = 1_000_000;

  private long now = 50 * MS;
  private final TimelineRecorder recorder = new TimelineRecorder(() -> now, () -> 7);

  @Test
  void aShortRunKeepsEveryEventAtItsTime() {
    recorder.beforeIteration();
    recorder.on(pause(60 * MS, 5 * MS, 900, 100));
    now = 90 * MS;
    recorder.on(new GcEvent.Phase(0, "Mark", true, 65 * MS, 25 * MS));
    recorder.afterIteration(50 * MS, 100 * MS);
    assertThat(recorder.timeline().occupancy())
        .containsExactly(
            new Timeline.Occupancy(0, 7),
            new Timeline.Occupancy(10, 900),
            new Timeline.Occupancy(15, 100),
            new Timeline.Occupancy(40, 7),
            new Timeline.Occupancy(50, 7));
    assertThat(recorder.timeline().lanes())
        .contains(
            new Timeline.Lane("pause", "Young", List.of(new Timeline.Span(10, 15, 1, 5, 5))),
            new Timeline.Lane("concurrent", "Mark", List.of(new Timeline.Span(15, 40, 1, 25, 25))));
  }

  @Test
  void aLongRunIsBoundedAndLosesNeitherTimeNorExtremes() {
    recorder.beforeIteration();
    for (int i = 0; i < 50_000; i++) {
      recorder.on(
          i == 777 ? pause(now + i * MS, MS / 2, 5000, 1) : pause(now + i * MS, MS / 4, 900, 100));
    }
    Timeline timeline = recorder.timeline();
    List<Timeline.Span> spans = timeline.lanes().get(0).spans();
    assertThat(timeline.occupancy())
        .hasSizeBetween(512, 1024)
        .extracting(Timeline.Occupancy::usedBytes)
        .contains(5000L, 1L);
    assertThat(spans)
        .hasSizeBetween(256, 512)
        .extracting(Timeline.Span::maxMs)
        .containsOnlyOnce(0.5);
    assertThat(spans.stream().mapToLong(Timeline.Span::count).sum()).isEqualTo(50_000);
    assertThat(spans.stream().mapToDouble(Timeline.Span::totalMs).sum())
        .isCloseTo(12_500.25, within(1e-6));
  }

  private static GcEvent pause(long start, long nanos, long before, long after) {
    return new GcEvent.Pause(0, "Young", "", start, nanos, 0, before, after, 8000);
  }
}
