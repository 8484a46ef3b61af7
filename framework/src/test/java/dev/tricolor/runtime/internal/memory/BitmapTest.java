package dev.tricolor.runtime.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BitmapTest {
  private static final long CAPACITY = 1 << 20;

  private final NativeMemory memory = NativeMemory.allocate(CAPACITY);
  private final Range heap = ArenaLayout.heapRange(100_000);
  private final Memory checked = CheckedMemory.over(memory, heap, CAPACITY);
  private final ArenaLayout arena = new ArenaLayout(checked, heap);
  private final SplittableRandom random = new SplittableRandom(1);

  @AfterEach
  void free() {
    memory.free();
  }

  @Test
  void rangeOperationsAgreeWithABitSet() {
    Bitmap bitmap = Bitmap.reserve(arena, "bits", 3);
    arena.initialize();
    BitSet model = new BitSet();
    for (int step = 0; step < 5000; step++) {
      int from = (int) heap.start() / 8 + random.nextInt(1000);
      int to = from + random.nextInt(200);
      assertThat(bitmap.bytesSet(8L * from, 8L * to))
          .isEqualTo(8L * model.get(from, to).cardinality());
      int set = model.nextSetBit(from);
      assertThat(bitmap.nextSet(8L * from, 8L * to))
          .isEqualTo(8L * (set < 0 ? to : Math.min(set, to)));
      assertThat(bitmap.nextClear(8L * from, 8L * to))
          .isEqualTo(8L * Math.min(model.nextClearBit(from), to));
      model.set(from, to, step % 2 == 0);
      if (step % 2 == 0) {
        bitmap.set(8L * from, 8L * to);
      } else {
        bitmap.clear(8L * from, 8L * to);
      }
    }
  }

  @Test
  void anAddressSetGivesEachMemberBackOnce() {
    AddressSet set = AddressSet.reserve(arena, "set", 2);
    arena.initialize();
    Set<Long> added = new HashSet<>(List.of(heap.start(), heap.end() - 4));
    random.longs(3000, heap.start() / 4, heap.end() / 4).forEach(slot -> added.add(4 * slot));
    added.forEach(set::add);
    added.forEach(set::add);
    List<Long> drained = new ArrayList<>();
    assertThat(set.drain(drained::add)).isTrue();
    assertThat(drained).isEqualTo(added.stream().sorted().toList());
    assertThat(set.drain(drained::add)).isFalse();
  }

  @Test
  void aDrainThatHasHadEnoughLeavesTheRestPending() {
    AddressSet set = AddressSet.reserve(arena, "set", 3);
    arena.initialize();
    set.add(heap.start());
    set.add(heap.end() - 8);
    List<Long> drained = new ArrayList<>();
    set.drainUntil(() -> true, drained::add);
    assertThat(drained).containsExactly(heap.start());
    assertThat(set.drain(drained::add)).isTrue();
    assertThat(drained).containsExactly(heap.start(), heap.end() - 8);
  }

  @Test
  void checkedMemoryRefusesWildMisalignedAndFreedAddresses() {
    arena.initialize();
    arena.unpoison(heap.start(), heap.start() + 64);
    checked.storeLong(heap.start() + 56, 7);
    assertThat(checked.loadInt(heap.start() + 56)).isEqualTo(7);
    for (long wild : List.of(0L, -8L, CAPACITY, Long.MAX_VALUE - 7, Long.MIN_VALUE)) {
      assertThatThrownBy(() -> checked.loadLong(wild)).hasMessageContaining("outside the heap");
    }
    assertThatThrownBy(() -> checked.loadLong(heap.start() + 4)).hasMessageContaining("misaligned");
    assertThatThrownBy(() -> checked.loadByte(heap.start() + 64))
        .hasMessageContaining("freed memory");
    assertThatThrownBy(() -> checked.fill(heap.start(), 65, (byte) 0))
        .hasMessageContaining("freed memory");
    assertThatThrownBy(() -> checked.copy(heap.end(), heap.end(), Long.MAX_VALUE))
        .isInstanceOf(HeapFault.class);
  }
}
