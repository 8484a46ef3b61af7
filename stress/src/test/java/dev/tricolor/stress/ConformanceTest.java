package dev.tricolor.stress;

import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.setup.Setups;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Run more seeds with {@code -Dseeds=N}, and only some collectors with {@code -Dcollector=A,B}. */
class ConformanceTest {
  static Stream<String> collectors() {
    String chosen = System.getProperty("collector");
    return chosen == null ? Setups.defaults().map(Setup::collector) : Stream.of(chosen.split(","));
  }

  @ParameterizedTest
  @MethodSource("collectors")
  void aBuiltInCollectorConformsInEverySetup(String collector) {
    for (int seed = 1; seed <= Integer.getInteger("seeds", 1); seed++) {
      Conformance.of(collector).seed(seed).assertConforms();
    }
  }
}
