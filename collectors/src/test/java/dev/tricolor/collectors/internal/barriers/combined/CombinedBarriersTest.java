package dev.tricolor.collectors.internal.barriers.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CombinedBarriersTest {
  private static final int LAST = 3999;

  /** Root 0 is an old array of old nodes. */
  private static Lab open(String barrier, int initiatingPercent) {
    Lab lab =
        new Lab(
            Heap.builder().collector("gencon").barrier(barrier),
            "heap=1m",
            "gc-threads=1",
            "concurrent-threads=0",
            "slice-size=256",
            "initiating-percent=" + initiatingPercent,
            "barrier-counters=on");
    lab.rootNodes(0, LAST + 1);
    lab.m.collect(Collect.FULL);
    return lab;
  }

  private static long rememberedDuring(Lab lab, String barrier, Runnable action) {
    long before = lab.heap.barrierCounts().get(barrier + "Remembered");
    action.run();
    return lab.heap.barrierCounts().get(barrier + "Remembered") - before;
  }

  @ParameterizedTest
  @CsvSource({"v8, 1", "ocaml5, 2"})
  void v8RemembersASlotOnceAndOCamlWheneverItTurnsYoung(String barrier, long entries) {
    try (Lab lab = open(barrier, 90)) {
      long young = lab.m.allocate(lab.node);
      for (long value : new long[] {young, young, 0, young, young}) {
        lab.m.storeElement(lab.root(0), 0, value);
      }
      assertThat(rememberedDuring(lab, barrier, () -> lab.m.collect(Collect.YOUNG)))
          .isEqualTo(entries);
    }
  }

  @ParameterizedTest
  @CsvSource({"v8, 1, 0", "ocaml5, 0, 1"})
  void v8ShadesWhatIsStoredAndOCamlOnlyWhatAnOldSlotLoses(
      String barrier, long inYoung, long fromOld) {
    try (Lab lab = open(barrier, 0)) {
      lab.events.clear();
      lab.allocateUntil("Initial Mark");
      long young = lab.m.allocate(lab.node);
      long white = lab.m.loadElement(lab.root(0), LAST);
      Runnable storeAndErase =
          () -> {
            lab.m.store(young, 0, white);
            lab.m.store(young, 0, 0);
          };
      assertThat(rememberedDuring(lab, barrier, storeAndErase)).isEqualTo(inYoung);
      assertThat(rememberedDuring(lab, barrier, () -> lab.m.storeElement(lab.root(0), LAST, 0)))
          .isEqualTo(fromOld);
    }
  }
}
