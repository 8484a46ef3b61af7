package dev.tricolor.bench.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class RatioTest {
  /** The logarithms are 0, ln 2 and 2 ln 2: mean and deviation ln 2, and t(2) is 4.3027. */
  @Test
  void theIntervalIsStudentsOnTheLogarithms() {
    Ratio ratio = Ratio.of(List.of(1.0, 2.0, 4.0));

    assertThat(ratio.estimate()).isCloseTo(2, within(1e-9));
    assertThat(ratio.low()).isCloseTo(0.3575, within(1e-3));
    assertThat(ratio.high()).isCloseTo(11.190, within(1e-2));
  }

  @Test
  void oneRatioGivesNoInterval() {
    assertThatThrownBy(() -> Ratio.of(List.of(1.0))).hasMessageContaining("at least two");
  }
}
