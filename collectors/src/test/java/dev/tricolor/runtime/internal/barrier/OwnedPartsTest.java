package dev.tricolor.runtime.internal.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Entries.Per;
import dev.tricolor.barrier.NamedBarrier;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.memory.Memory;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OwnedPartsTest {
  private static final List<Long> SEEN = new ArrayList<>();

  private static HeapBuilder heap(Class<? extends Barrier> barrier) {
    SEEN.clear();
    return Heap.builder().barrier(NamedBarrier.of(barrier)).set("heap", "1m").set("verify", "on");
  }

  /** Counts stores by thread, and adds them up at each flush. */
  record StoreCount(Memory memory, ThreadWord own, SharedWord total) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeLong(own.addressFor(thread), memory.loadLong(own.addressFor(thread)) + 1);
    }

    @Override
    public void flush(BarrierContext thread) {
      long count = memory.exchangeLong(own.addressFor(thread), 0);
      SEEN.add(count);
      SEEN.add(memory.getAndAddLong(total.address(), count) + count);
    }
  }

  @Test
  void eachThreadHasItsOwnWordAndAllShareTheOther() {
    try (Heap heap = heap(StoreCount.class).open()) {
      Type node = heap.recordType("node", 1, 0);
      Mutator first = heap.attach();
      first.store(first.allocate(node), 0, 0);
      first.enterSafeRegion();
      try (Mutator second = heap.attach()) {
        second.store(second.allocate(node), 0, 0);
        second.store(second.allocate(node), 0, 0);
      }
      first.close();
    }
    assertThat(SEEN).containsExactly(2L, 2L, 1L, 3L);
  }

  record Tables(
      @Entries(per = Per.SLOT) SideTable slots,
      @Entries(per = Per.WORD) SideTable words,
      @Entries(per = Per.CARD) SideTable cards,
      @Entries(per = Per.PAGE) SideTable pages,
      @Entries(per = Per.GRANULE, granule = 256) SideTable hotLines)
      implements Barrier {
    Tables {
      SEEN.clear();
      Stream.of(slots, words, cards, pages, hotLines).forEach(table -> SEEN.add(table.granule()));
    }
  }

  @Test
  void granulesFollowTheSettingsAndShrinkWithTheHeap() {
    assertThat(heap(Tables.class).describe().metadataBytes())
        .containsEntry("Tables.hotLines", 4104L);
    assertThat(SEEN).containsExactly(4L, 8L, 512L, 4096L, 256L);
    heap(Tables.class).set("heap", "512").describe();
    assertThat(SEEN).containsExactly(4L, 8L, 32L, 128L, 256L);
    heap(Tables.class)
        .set("compressed-refs", "off")
        .set("card-size", "64")
        .set("barrier-page-size", "1k")
        .set("hot-lines-granule", "16")
        .describe();
    assertThat(SEEN).containsExactly(8L, 8L, 64L, 1024L, 16L);
  }

  record NoShape(SideTable table) implements Barrier {}

  record ThreeBits(@Entries(per = Per.CARD, bits = 3) SideTable table) implements Barrier {}

  record OddGranule(@Entries(per = Per.GRANULE, granule = 100) SideTable table)
      implements Barrier {}

  record TwoSizes(@Entries(per = Per.CARD, granule = 64) SideTable table) implements Barrier {}

  @Test
  void tableWithAWrongShapeIsRefusedByName() {
    Map.of(
            NoShape.class, "needs a shape",
            ThreeBits.class, "bits, not 3",
            OddGranule.class, "power of two",
            TwoSizes.class, "only with per = GRANULE")
        .forEach(
            (type, words) ->
                assertThatThrownBy(() -> heap(type).describe())
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll(type.getSimpleName(), "component table", words));
  }
}
