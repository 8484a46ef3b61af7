package dev.tricolor.collectors.internal.sweeping.marksweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tricolor.collectors.Graphs;
import dev.tricolor.collectors.Lab;
import dev.tricolor.mutator.Collect;
import dev.tricolor.object.Type;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkSweepTest {
  @ParameterizedTest
  @CsvSource({"bitmap,true", "header,false"})
  void marksInHeadersNeedNoTable(String marks, boolean hasTable) {
    try (Lab lab = new Lab("marksweep", "heap=1m", "marks=" + marks)) {
      lab.rootNodes(0, 100);
      Graphs.thinOut(lab, 0, 2);
      long first = lab.m.loadElement(lab.root(0), 0);
      lab.m.collect(Collect.FULL);
      lab.m.collect(Collect.FULL);
      assertThat(Graphs.count(lab)).isEqualTo(51);
      assertThat(lab.m.loadElement(lab.root(0), 0)).isEqualTo(first);
      assertThat(lab.heap.description().metadataBytes().containsKey("mark bits"))
          .isEqualTo(hasTable);
    }
  }

  @ParameterizedTest
  @CsvSource({"eager,true", "lazy,false"})
  void onlyAnEagerSweepFreesMemoryInThePause(String sweep, boolean freed) {
    try (Lab lab = new Lab("marksweep", "heap=1m", "sweep=" + sweep)) {
      long garbage = lab.m.allocate(lab.node);
      lab.m.collect(Collect.FULL);
      assertThat(lab.m.allocate(lab.node) == garbage).isEqualTo(freed);
    }
  }

  /** The holes have 400, 1000 and 304 bytes; segregated lists want the largest for a buffer. */
  @ParameterizedTest
  @CsvSource({"first,0", "segregated,2", "best,4"})
  void eachFitChoosesItsOwnHole(String fit, int expected) {
    int[] sizes = {400, 16, 1000, 16, 304, 16, 296};
    try (Lab lab =
        new Lab(
            "marksweep", "heap=2k", "page-size=2k", "tlab-size=2k", "sweep=eager", "fit=" + fit)) {
      Type bytes = lab.heap.primitiveArrayType("byte[]", 1);
      List<Long> ends = new ArrayList<>();
      for (int i = 0; i < sizes.length; i++) {
        long array = lab.m.allocateArray(bytes, sizes[i] - 16);
        ends.add(array + sizes[i]);
        if (i % 2 == 1) {
          lab.m.set(lab.frame, i / 2, array);
        }
      }
      lab.m.collect(Collect.FULL);
      long placed = lab.m.allocateArray(bytes, 304 - 16);
      assertThat(placed).isBetween(ends.get(expected) - sizes[expected], ends.get(expected) - 304);
    }
  }

  /** Every page gets a survivor, and some requests are too large for any gap between those. */
  @ParameterizedTest
  @CsvSource({"3,true", "0,false"})
  void scatteredSurvivorsLeaveRoomForALargeObjectOnlyWithAReserve(int percent, boolean fits) {
    try (Lab lab = new Lab("marksweep", "heap=16m", "large-reserve-percent=" + percent)) {
      Type bytes = lab.heap.primitiveArrayType("byte[]", 1);
      lab.rootNodes(0, 4_000);
      for (int i = 0; i < 400_000; i++) {
        long array = lab.m.allocateArray(bytes, i > 300_000 && i % 100 == 1 ? 12_000 : 64);
        if (i % 100 == 0) {
          lab.m.storeElement(lab.root(0), i / 100, array);
        }
      }
      Throwable failure = catchThrowable(() -> lab.m.allocateArray(bytes, 200_000));
      assertThat(failure == null).as("%s", failure).isEqualTo(fits);
    }
  }

  @Test
  void smallObjectsGetTheReserveWhenTheyNeedIt() {
    try (Lab lab = new Lab("marksweep", "heap=16m", "large-reserve-percent=25")) {
      Type bytes = lab.heap.primitiveArrayType("byte[]", 1);
      lab.rootNodes(0, 15_000);
      for (int i = 0; i < 15_000; i++) {
        long array = lab.m.allocateArray(bytes, 1024 - 16);
        lab.m.storeElement(lab.root(0), i, array);
      }
      lab.m.collect(Collect.FULL);
      assertThat(Graphs.count(lab)).isEqualTo(15_001);
    }
  }

  @Test
  void fragmentationIsTheShareOfFreeMemoryThatLiesBetweenSurvivors() {
    try (Lab lab = new Lab("marksweep", "heap=1m", "sweep=eager")) {
      lab.rootNodes(0, 25_000);
      Graphs.thinOut(lab, 0, 10);
      lab.m.collect(Collect.FULL);
      assertThat(lab.last("fragmentationPercent")).isBetween(80.0, 95.0);
      lab.m.set(lab.frame, 0, 0);
      lab.m.collect(Collect.FULL);
      assertThat(lab.last("fragmentationPercent")).isZero();
    }
  }
}
