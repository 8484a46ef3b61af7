package dev.tricolor.collectors.internal.g1;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.event.GcEvent;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class YoungBoundsTest {
  private static final long REGION = 64 << 10;

  /** The bytes in use at each of some pauses, in a heap where nothing lives. */
  private static List<Long> edens(String... settings) {
    String[] all =
        Stream.concat(Stream.of("heap=4m", "region-size=64k"), Stream.of(settings))
            .toArray(String[]::new);
    try (Lab lab = new Lab("g1", all)) {
      while (lab.pauses().size() < 6) {
        lab.m.allocateArray(lab.array, 100);
      }
      return lab.events(GcEvent.Pause.class).stream().map(GcEvent.Pause::usedBefore).toList();
    }
  }

  @Test
  void theGreatestSizeBoundsEdenWhateverTheGoalAllows() {
    assertThat(edens("max-young-size=512k", "pause-goal-ms=1000000", "min-young-percent=50"))
        .allMatch(bytes -> bytes > 6 * REGION && bytes <= 8 * REGION);
  }

  @Test
  void theLeastSizeOutranksTheGoalAndThePercentages() {
    assertThat(edens("min-young-size=1m", "pause-goal-ms=1", "max-young-percent=5"))
        .allMatch(bytes -> bytes > 14 * REGION && bytes <= 16 * REGION);
  }
}
