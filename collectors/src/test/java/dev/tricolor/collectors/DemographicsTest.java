package dev.tricolor.collectors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.mutator.Mutator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemographicsTest {
  /** Each cohort is 100 nodes, of which 25 join a list for good and 25 live through one census. */
  @ParameterizedTest
  @CsvSource({"serial, true, 100", "concurrent, false, 0", "train, true, 100"})
  void survivalAndTheDirectionOfPointersAreThoseOfTheProgram(
      String collector, boolean appends, double toYounger) {
    try (Lab lab = new Lab(collector, "heap=256k", "demographics=3200")) {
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
      assertThat(lab.figures("survivalPercentAt3200")).hasSize(8).containsOnly(50.0);
      assertThat(lab.figures("survivalPercentAt6400")).hasSize(7).containsOnly(25.0);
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
