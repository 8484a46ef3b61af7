package dev.tricolor.stress.internal.setup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.runtime.internal.world.Catalog;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SetupsTest {
  private static final Catalog CATALOG = new Catalog(SetupsTest.class.getClassLoader());
  private static final List<Setup> ALL = Setups.all().toList();

  @Test
  void everyBuiltInBarrierThatDoesSomethingIsInSomeSetup() {
    assertThat(CATALOG.barriers().stream().map(NamedBarrier::name))
        .filteredOn(name -> ALL.stream().noneMatch(setup -> setup.barrierNames().contains(name)))
        .containsExactly("none");
  }

  @Test
  void aBarrierIsReplacedOnlyByOneWithTheSameDuty() {
    assertThat(barriersOn("g1"))
        .contains("satb card")
        .doesNotContain("satb", "card", "dijkstra satb");
    assertThat(barriersOn("gencon")).doesNotContain("satb", "card");
    assertThat(barriersOn("zgc")).containsOnly("coloured");
  }

  @Test
  void aSettingThatCanBeUnsoundIsNeitherAVariantNorDrawn() {
    SplittableRandom random = new SplittableRandom(1);
    Stream<Setup> drawn =
        Stream.generate(() -> SmallSettings.draw(CATALOG.setup("concurrent"), random)).limit(20);
    assertThat(
            Stream.concat(ALL.stream(), drawn).flatMap(setup -> setup.settings().keySet().stream()))
        .contains("compaction", "slice-size")
        .doesNotContain("roots", "new-objects", "verify");
  }

  private static Stream<String> barriersOn(String collector) {
    return ALL.stream()
        .filter(setup -> setup.collector().equals(collector))
        .map(setup -> String.join(" ", setup.barrierNames()));
  }
}
