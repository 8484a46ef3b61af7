package dev.tricolor.collectors.internal.ranked.train;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainTest {
  private static Lab lab(String... settings) {
    return new Lab(
        Heap.builder()
            .collector("train")
            .set("heap", "256k")
            .set("region-size", "1k")
            .set("max-tenuring-threshold", "0"),
        settings);
  }

  /** Roots a doubly linked ring, of which 32 nodes fill a car. */
  private static void rootRing(Lab lab, int root, int nodes) {
    lab.rootNodes(root, nodes);
    for (int i = 0; i < nodes; i++) {
      long node = lab.m.loadElement(lab.root(root), i);
      long next = lab.m.loadElement(lab.root(root), (i + 1) % nodes);
      lab.m.store(node, 0, next);
      lab.m.store(next, 1, node);
    }
    lab.m.set(lab.frame, root, lab.m.loadElement(lab.root(root), 0));
  }

  private static int objects(Lab lab) {
    int[] count = {0};
    lab.heap.forEachObject(lab.m, object -> count[0]++);
    return count[0];
  }

  private static void collect(Lab lab, int times) {
    for (int i = 0; i < times; i++) {
      lab.m.collect(Collect.YOUNG);
    }
  }

  @Test
  void aDeadCycleThatSpansSeveralTrainsIsFreedWithNoFullCollection() {
    try (Lab lab = lab("train-cars=2")) {
      rootRing(lab, 0, 200);
      rootRing(lab, 1, 10);
      lab.m.collect(Collect.FULL);
      lab.events.clear();
      lab.m.set(lab.frame, 0, 0);
      collect(lab, 1);
      assertThat(objects(lab)).isEqualTo(210);
      collect(lab, 80);
      assertThat(objects(lab)).isEqualTo(10);
      assertThat(lab.pauses()).containsOnly("Young (System.gc())");
    }
  }

  @Test
  void aDeadTrainIsFreedInOnePause() {
    try (Lab lab = lab()) {
      rootRing(lab, 0, 200);
      collect(lab, 1);
      lab.m.set(lab.frame, 0, 0);
      for (int i = 0; i < 40 && lab.figures("trainsFreed").isEmpty(); i++) {
        assertThat(objects(lab)).isEqualTo(200);
        collect(lab, 1);
      }
      assertThat(objects(lab)).isZero();
    }
  }

  @Test
  void aCollectionMovesTheObjectsOfOneCar() {
    try (Lab lab = lab()) {
      rootRing(lab, 0, 200);
      lab.m.collect(Collect.FULL);
      Set<Long> before = new HashSet<>();
      lab.heap.forEachObject(lab.m, before::add);
      collect(lab, 1);
      lab.heap.forEachObject(lab.m, before::remove);
      assertThat(before).hasSize(32);
    }
  }

  @ParameterizedTest
  @CsvSource({"50, true", "1000, false"})
  void aPopularObjectKeepsItsAddressWhileItsNeighbourMoves(int references, boolean stays) {
    try (Lab lab = lab("popular-references=" + references)) {
      lab.m.set(lab.frame, 0, lab.m.allocate(lab.node));
      lab.m.set(lab.frame, 1, lab.m.allocate(lab.node));
      lab.m.set(lab.frame, 2, lab.m.allocateArray(lab.array, 500));
      for (int i = 0; i < 500; i++) {
        lab.m.storeElement(lab.root(2), i, lab.root(0));
      }
      lab.m.collect(Collect.FULL);
      long popular = lab.root(0);
      long neighbour = lab.root(1);
      collect(lab, 1);
      assertThat(lab.root(0) == popular).isEqualTo(stays);
      assertThat(lab.root(1)).isNotEqualTo(neighbour);
    }
  }

  /** Seligmann and Grarup's mutator, which always holds the one of two cars that is not next. */
  @ParameterizedTest
  @CsvSource({"on, 2", "off, 3"})
  void onlyTheGuardGetsPastATrainWhoseRootKeepsAheadOfTheFirstCar(String guard, int objectsLeft) {
    try (Lab lab = lab("futile-guard=" + guard, "train-cars=2")) {
      Mutator m = lab.m;
      for (int root = 0; root < 3; root++) {
        m.set(lab.frame, root, m.allocateArray(lab.array, 200));
      }
      m.collect(Collect.FULL);
      long[] cars = LongStream.of(lab.root(0), lab.root(1), lab.root(2)).sorted().toArray();
      m.storeElement(cars[0], 0, cars[1]);
      m.storeElement(cars[1], 0, cars[0]);
      m.set(lab.frame, 0, cars[1]);
      m.set(lab.frame, 1, 0);
      m.set(lab.frame, 2, 0);
      for (int i = 0; i < 20; i++) {
        collect(lab, 1);
        m.set(lab.frame, 0, m.loadElement(lab.root(0), 0));
      }
      assertThat(lab.figures("futileCollections")).contains(1.0);
      assertThat(objects(lab)).isEqualTo(objectsLeft);
    }
  }

  @Test
  void promotionThatOutrunsTheCarsEndsInACompaction() {
    try (Lab lab = lab()) {
      for (int i = 0; i < 30; i++) {
        lab.rootNodes(i % 4, 1000);
      }
      assertThat(lab.pauses()).contains("Young (Allocation Failure)", "Full (Allocation Failure)");
      assertThat(lab.number(lab.m.loadElement(lab.root(0), 999))).isEqualTo(999);
    }
  }
}
