package dev.tricolor.collectors.internal.immix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Graphs;
import dev.tricolor.collectors.Lab;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Collect;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImmixTest {
  private static final int LINE = 256;

  @Test
  void allocationBumpsThroughFreeLinesAndSkipsThoseWithASurvivor() {
    try (Lab lab = sparse("defragment=never")) {
      Set<Long> occupied = granules(lab, LINE);
      long first = lab.m.allocate(lab.node);
      assertThat(first).isLessThan(Collections.max(occupied) * LINE);
      assertThat(lab.m.allocate(lab.node)).isEqualTo(first + lab.node.sizeOf(0));
      for (int i = 0; i < 5000; i++) {
        assertThat(occupied.contains(lab.m.allocate(lab.node) / LINE)).isFalse();
      }
    }
  }

  @Test
  void aMediumObjectThatDoesNotFitTheHoleGoesToTheOverflowBlock() {
    try (Lab lab = sparse("defragment=never", "tlab-size=8")) {
      long small = lab.m.allocate(lab.node);
      long medium = lab.m.allocateArray(lab.array, 2000);
      assertThat(granules(lab, 32 << 10)).doesNotContain(medium >> 15);
      assertThat(lab.m.allocate(lab.node)).isEqualTo(small + lab.node.sizeOf(0));
    }
  }

  @ParameterizedTest
  @CsvSource({"auto,1,3", "never,16,20"})
  void aFragmentedHeapHasItsSparseBlocksEmptied(String policy, int fewest, int most) {
    try (Lab lab = sparse("defragment=" + policy)) {
      lab.m.collect(Collect.FULL);
      assertThat(granules(lab, 32 << 10)).hasSizeBetween(fewest, most);
      assertThat(lab.number(lab.m.loadElement(lab.root(0), 6400))).isEqualTo(6400);
    }
  }

  @Test
  void whenTheFreeBlocksRunOutTheRestIsMarkedWhereItIs() {
    try (Lab lab = sparse("defragment=always", "gc-threads=1")) {
      // The candidates are chosen by what was live in them before their holes were filled.
      lab.rootNodes(1, 22_000);
      long[] before =
          IntStream.range(0, 10_000).mapToLong(i -> lab.m.loadElement(lab.root(1), i)).toArray();
      lab.m.collect(Collect.FULL);
      long moved =
          IntStream.range(0, 10_000)
              .filter(i -> lab.m.loadElement(lab.root(1), i) != before[i])
              .count();
      assertThat(moved).isBetween(1L, 9_999L);
      lab.m.collect(Collect.FULL);
      assertThat(Graphs.count(lab)).isEqualTo(2 + 22_000 + 20_000 / 64 + 1);
    }
  }

  /** Twenty blocks in which every eighth line has a survivor. */
  private static Lab sparse(String... settings) {
    Lab lab = new Lab(Heap.builder().collector("immix").set("heap", "1m"), settings);
    lab.rootNodes(0, 20_000);
    Graphs.thinOut(lab, 0, 64);
    lab.m.collect(Collect.FULL);
    return lab;
  }

  private static Set<Long> granules(Lab lab, long size) {
    return IntStream.iterate(0, i -> i < 20_000, i -> i + 64)
        .mapToObj(i -> lab.m.loadElement(lab.root(0), i) / size)
        .collect(Collectors.toSet());
  }
}
