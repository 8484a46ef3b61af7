package dev.tricolor.runtime.internal.mutator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DemographicsTest {
  static Stream<Arguments> heaps() {
    return Stream.concat(
        Heap.builder().collectors().keySet().stream()
            .filter(collector -> !collector.equals("epsilon"))
            .map(collector -> Arguments.of(collector, "verify=on", true)),
        Stream.of(
            Arguments.of("concurrent", "verify=on", false),
            Arguments.of("markcompact", "compaction=handles", true),
            Arguments.of("semispace", "copying=baker", true)));
  }

  /** Each cohort is 100 nodes, of which 25 join a list for good and 25 live through one survey. */
  @ParameterizedTest
  @MethodSource("heaps")
  void survivalAndTheDirectionOfPointersAreThoseOfTheProgram(
      String collector, String setting, boolean appends) {
    double toYounger = appends ? 100 : 0;
    try (Lab lab =
        new Lab(collector, setting, "heap=256k", "compressed-refs=off", "demographics=4000")) {
      Mutator m = lab.m;
      for (int i = 0; i <= 800; i++) {
        long node = m.allocate(lab.node);
        if (i % 100 == 0) {
          m.set(lab.frame, 2, 0);
          m.set(lab.frame, 3, 0);
        }
        if (i % 2 == 0) {
          link(lab, i % 4, node, appends);
        }
      }
      assertThat(lab.figures("survivalPercentAt4000")).hasSize(8).containsOnly(50.0);
      assertThat(lab.figures("survivalPercentAt8000")).hasSize(7).containsOnly(25.0);
      assertThat(lab.figures("oldToYoungPointerPercent")).hasSize(8).containsOnly(toYounger);
    }
  }

  /** A list has its oldest node in one root, and its newest in the next. */
  private static void link(Lab lab, int list, long node, boolean appends) {
    long newest = lab.root(list + 1);
    if (newest == 0) {
      lab.m.set(lab.frame, list, node);
    } else {
      lab.m.store(appends ? newest : node, 0, appends ? node : newest);
    }
    lab.m.set(lab.frame, list + 1, node);
  }
}
