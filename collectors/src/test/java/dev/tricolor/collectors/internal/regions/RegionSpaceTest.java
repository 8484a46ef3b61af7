package dev.tricolor.collectors.internal.regions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.mutator.Collect;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.runtime.internal.memory.CheckedMemory;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.mutator.HeapRuntime;
import dev.tricolor.runtime.internal.thread.NativeThreads;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.agrona.BitUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionSpaceTest {
  private static final int ROOTS = 12;

  private final NativeThreads threads = new NativeThreads();
  private final NativeMemory memory = NativeMemory.allocate(16 << 20);

  @AfterEach
  void close() {
    threads.shutDown();
    memory.free();
  }

  private HeapRuntime open(long regionBytes, String reservePercent) {
    Map<String, String> settings =
        Map.of(
            "heap",
            Long.toString(64 * regionBytes + 8),
            "region-size",
            Long.toString(regionBytes),
            "reserve-percent",
            reservePercent,
            "max-threads",
            "1",
            "verify",
            "on");
    Setup setup = new Setup(CompactingRegions.DESIGN, List.of(), settings, List.of(), false);
    Machine measured = DryRun.measure(setup);
    HeapRuntime runtime =
        new HeapRuntime(
            setup, CheckedMemory.over(memory, measured.heap(), measured.arena().size()), threads);
    runtime.machine().start();
    return runtime;
  }

  private static CompactingRegions collectorOf(HeapRuntime runtime) {
    return (CompactingRegions) runtime.machine().collector();
  }

  @ParameterizedTest
  @ValueSource(longs = {64, 256, 4096})
  void compactionKeepsObjectsWithinRegionsAndHumongousOnesAlone(long regionBytes) {
    HeapRuntime runtime = open(regionBytes, "0");
    RegionSpace space = collectorOf(runtime).space;
    Type array = runtime.machine().types().referenceArray("array");
    SplittableRandom random = new SplittableRandom(regionBytes);
    int[] lengths = new int[ROOTS];
    try (Mutator mutator = runtime.attach()) {
      long frame = mutator.enter(ROOTS);
      for (int i = 0; i < 2000; i++) {
        int root = random.nextInt(ROOTS);
        lengths[root] = 1 + random.nextInt((int) regionBytes / (i % 5 == 0 ? 2 : 10));
        long object = mutator.allocateArray(array, lengths[root]);
        mutator.storeElement(object, lengths[root] - 1, object);
        mutator.set(frame, root, object);
        if (i % 20 == 19) {
          mutator.collect(Collect.FULL);
          long live = 0;
          for (int each = 0; each < ROOTS; each++) {
            long kept = mutator.get(frame, each);
            if (kept != 0) {
              assertThat(mutator.loadElement(kept, lengths[each] - 1)).isEqualTo(kept);
              live += checkPlace(space, kept, array.sizeOf(lengths[each]));
            }
          }
          assertThat(space.usedBytes()).isEqualTo(live);
        }
      }
    }
  }

  /** Returns the bytes that the object accounts for. */
  private static long checkPlace(RegionSpace space, long object, long bytes) {
    RegionTable table = space.table();
    if (space.isHumongous(bytes)) {
      assertThat(table.kindOf(object)).isEqualTo(RegionTable.HUMONGOUS);
      assertThat(table.regionOf(object)).isEqualTo(object);
      assertThat(table.top(object)).isEqualTo(object + bytes);
      return BitUtil.align(bytes, table.size());
    }
    assertThat(table.kindOf(object)).isEqualTo(RegionKinds.OLD);
    assertThat(table.regionOf(object + bytes - 1)).isEqualTo(table.regionOf(object));
    return bytes;
  }

  @Test
  void mutatorsLeaveTheReserveToCopying() {
    RegionSpace space = collectorOf(open(64, "10")).space;
    while (space.take(RegionKinds.OLD, space.reserveRegions()) != 0) {
      assertThat(space.count(RegionKinds.OLD)).isEqualTo(64 - space.freeRegions());
    }
    assertThat(space.freeRegions()).isEqualTo(7);
    assertThat(space.take(RegionKinds.OLD, 0)).isNotZero();
  }

  @Test
  void theMostGarbageIsTakenFirstUntilTheBudgetEnds() {
    CompactingRegions collector = collectorOf(open(256, "0"));
    RegionSpace space = collector.space;
    for (long live : new long[] {120, 248, 8, 200, 64}) {
      long region = space.take(RegionKinds.OLD, 0);
      space.allocateIn(region, live, live, new Span());
      collector.marks.markRange(region, region + live);
      space.measure(region, collector.marks);
    }
    collector.candidates.rank(region -> true);
    long[] left = {200};
    collector.candidates.takeWhile(
        region -> (left[0] -= space.table().liveBytes(region)) >= 0, collector.set);

    List<Integer> taken = new ArrayList<>();
    collector.set.forEach(region -> taken.add(space.indexOf(region)));
    assertThat(taken).containsExactly(2, 4, 0);
    assertThat(collector.set.contains(space.regionAt(4) + 8)).isTrue();
    assertThat(collector.set.contains(0)).isFalse();
    assertThat(collector.candidates.garbageBytes()).isEqualTo(256 - 200);
  }
}
