package dev.tricolor.stress;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.setup.Setups;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Run more seeds with {@code -Dseeds=N}, and only some collectors with {@code -Dcollector=A,B}. */
class ConformanceTest {
  static Stream<String> collectors() {
    String chosen = System.getProperty("collector");
    return chosen == null ? Setups.defaults().map(Setup::collector) : Stream.of(chosen.split(","));
  }

  @Test
  void aFailureIsAnAssertionErrorThatNamesTheCaseAndItsSetup() {
    assertThatThrownBy(
            () -> Conformance.of("serial").barrier("none").set("card-size", "16").assertConforms())
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("FAILED", "barrier none", "card-size=16");
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void aBuiltInCollectorConformsInEverySetup(String collector) {
    for (int seed = 1; seed <= Integer.getInteger("seeds", 1); seed++) {
      Conformance.of(collector).seed(seed).assertConforms();
    }
  }
}
