package dev.tricolor.runtime.internal.barrier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.barrier.SideTable;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.CheckedMemory;
import dev.tricolor.runtime.internal.memory.NativeMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedTableTest {
  private static final Range HEAP = ArenaLayout.heapRange(5000);
  private final NativeMemory memory = NativeMemory.allocate(1 << 16);

  @AfterEach
  void free() {
    memory.free();
  }

  private SideTable table(int shift, int bits) {
    ArenaLayout arena = new ArenaLayout(memory, HEAP);
    PackedTable table = PackedTable.reserve(arena, "table", shift, bits);
    arena.initialize();
    Memory bounded = CheckedMemory.over(memory, HEAP, arena.size());
    return new PackedTable(bounded, table.base(), shift, bits, HEAP.start());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 32, 64})
  void agreesWithAMapWhateverItsShape(int bits) {
    SplittableRandom random = new SplittableRandom(bits);
    for (int shift : new int[] {2, 3, 6, 13}) {
      SideTable table = table(shift, bits);
      TreeMap<Long, Long> model = new TreeMap<>();
      for (int step = 0; step < 300; step++) {
        long from = random.nextLong(HEAP.start(), HEAP.end());
        long to = random.nextLong(from, HEAP.end() + 1);
        long value = random.nextBoolean() ? 0 : random.nextLong() >>> (64 - bits);
        long first = from >>> shift;
        long limit = from == to ? first : ((to - 1) >>> shift) + 1;
        long old = model.getOrDefault(first, 0L);
        assertThat(table.get(from)).isEqualTo(old);
        assertThat(table.compareAndSet(from, old ^ 1, value)).isFalse();
        if (step % 3 == 0) {
          table.fill(from, to, value);
          for (long entry = first; entry < limit; entry++) {
            model.put(entry, value);
          }
        } else {
          if (step % 3 == 1) {
            table.set(from, value);
          } else {
            assertThat(table.compareAndSet(from, old, value)).isTrue();
          }
          model.put(first, value);
        }
        List<Long> visited = new ArrayList<>();
        table.forEachNonZero(from, to, visited::add);
        assertThat(visited)
            .isEqualTo(
                model.subMap(first, limit).entrySet().stream()
                    .filter(entry -> entry.getValue() != 0)
                    .map(entry -> Math.max(entry.getKey() << shift, HEAP.start()))
                    .toList());
      }
    }
  }

  @Test
  void threadsThatShareAByteDoNotUndoEachOthersBits() {
    SideTable table = table(3, 1);
    long undone =
        IntStream.range(0, 2).parallel().mapToLong(i -> flip(table, HEAP.start() + 8L * i)).sum();
    assertThat(undone).isZero();
  }

  private static long flip(SideTable table, long address) {
    long undone = 0;
    for (int i = 0; i < 1_000_000; i++) {
      undone += table.get(address) == (i & 1) ? 0 : 1;
      table.set(address, ~i & 1);
    }
    return undone;
  }
}
