package dev.tricolor.collectors.internal.immix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Graphs;
import dev.tricolor.collectors.Lab;
import dev.tricolor.event.GcEvent;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImmixTest {
  private static final int LINE = 256;
  private static final int BLOCK = 32 << 10;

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
      assertThat(granules(lab, BLOCK)).doesNotContain(medium / BLOCK);
      assertThat(lab.m.allocate(lab.node)).isEqualTo(small + lab.node.sizeOf(0));
    }
  }

  @ParameterizedTest
  @CsvSource({"auto,1,3", "never,16,20"})
  void aFragmentedHeapHasItsSparseBlocksEmptied(String policy, int fewest, int most) {
    try (Lab lab = sparse("defragment=" + policy)) {
      lab.m.collect(Collect.FULL);
      assertThat(granules(lab, BLOCK)).hasSizeBetween(fewest, most);
      assertThat(lab.number(lab.m.loadElement(lab.root(0), 6400))).isEqualTo(6400);
    }
  }

  @Test
  void mediumObjectsShareTheBlocksThatTheyAreCopiedTo() {
    try (Lab lab = new Lab("immix", "heap=4m", "defragment=always", "gc-threads=1")) {
      lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, 50));
      for (int i = 0; i < 150; i++) {
        long medium = lab.m.allocateArray(lab.array, 1200);
        lab.m.storeElement(lab.root(0), i / 3, medium);
      }
      lab.m.collect(Collect.FULL);
      lab.m.collect(Collect.FULL);
      assertThat(
              IntStream.range(0, 50)
                  .mapToLong(i -> lab.m.loadElement(lab.root(0), i) / BLOCK)
                  .distinct()
                  .count())
          .isLessThan(13);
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

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void twoThreadsNeverAllocateInOneBlock(boolean recycling) {
    try (Lab lab = recycling ? sparse("defragment=never") : new Lab("immix", "heap=1m");
        Mutator other = lab.heap.attach()) {
      Set<Long> mine = new HashSet<>();
      Set<Long> theirs = new HashSet<>();
      for (int i = 0; i < 4000; i++) {
        int length = i % 500 == 0 ? 2000 : 4;
        mine.add(lab.m.allocateArray(lab.array, length) / BLOCK);
        theirs.add(other.allocateArray(lab.array, length) / BLOCK);
      }
      assertThat(mine).hasSizeGreaterThan(3).doesNotContainAnyElementsOf(theirs);
    }
  }

  @Test
  void aThreadThatLeavesGivesTheRestOfItsBlockBack() {
    try (Lab lab = new Lab("immix", "heap=1m", "tlab-size=8")) {
      long theirs;
      try (Mutator other = lab.heap.attach()) {
        theirs = other.allocate(lab.node);
      }
      assertThat(lab.m.allocate(lab.node)).isEqualTo(theirs + LINE);
      assertThat(Graphs.count(lab)).isEqualTo(2);
    }
  }

  @Test
  void moreThreadsThanBlocksAllocateWithoutACollection() {
    try (Lab lab = new Lab("immix", "heap=1m")) {
      List<Mutator> idle = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        idle.add(lab.heap.attach());
        idle.get(i).allocate(lab.node);
        idle.get(i).enterSafeRegion();
      }
      lab.rootNodes(0, 10_000);
      assertThat(lab.pauses()).isEmpty();
      lab.rootNodes(1, 15_000);
      assertThat(Graphs.count(lab)).isEqualTo(2 + 25_000);
      idle.forEach(Mutator::close);
    }
  }

  @Test
  void theWalkFindsTheSurvivorsAndEveryObjectBornSince() {
    try (Lab lab = sparse("defragment=never")) {
      int survivors = Graphs.count(lab);
      for (int i = 0; i < 2000; i++) {
        lab.m.allocateArray(lab.array, i == 1000 ? 10_000 : i % 100 == 0 ? 1000 : i % 50);
      }
      assertThat(lab.pauses()).hasSize(1);
      assertThat(Graphs.count(lab)).isEqualTo(survivors + 2000);
    }
  }

  @Test
  void onlyWhatAThreadHasTakenOfItsBlockCountsAsUsed() {
    try (Lab lab = new Lab("immix", "heap=1m", "tlab-size=8");
        Mutator other = lab.heap.attach()) {
      lab.m.allocate(lab.node);
      other.allocate(lab.node);
      assertThat(lab.heap.usedBytes()).isEqualTo(2 * lab.node.sizeOf(0));
      other.enterSafeRegion();
      lab.m.collect(Collect.FULL);
      assertThat(lab.heap.usedBytes()).isZero();
    }
  }

  @Test
  void aSecondWorkerSweepsWhileTheFirstIsHeldUp(@TempDir Path plugin) throws IOException {
    Path services = Files.createDirectories(plugin.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(CollectorDesign.class.getName()), WatchedImmix.class.getName());
    Set<Thread> sweepers = ConcurrentHashMap.newKeySet();
    Runnable meet =
        () -> {
          if (sweepers.add(Thread.currentThread())) {
            for (int waits = 0; waits < 30_000 && sweepers.size() < 2; waits++) {
              LockSupport.parkNanos(1_000_000);
            }
          }
        };
    URL[] path = {plugin.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      HeapBuilder builder = Heap.builder().classLoader(loader).collector("watched-immix");
      builder.listener(
          event -> {
            if (event instanceof GcEvent.Phase phase) {
              WatchedImmix.beforeScan = phase.name().equals("Mark") ? meet : () -> {};
            }
          });
      try (Lab lab = new Lab(builder, "heap=1m", "gc-threads=2")) {
        lab.rootNodes(0, 10_000);
        lab.m.collect(Collect.FULL);
      }
    }
    assertThat(sweepers).hasSize(2);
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
