package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.memory.Memory;

/**
 * Every slot written since its card was cleaned lies on a dirty card. A card is written only when
 * it is not dirty yet, so threads can share its cache line.
 */
public record CondCard(Memory memory, CardTable cards) implements BulkBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    fence();
    dirty(cards.cardFor(slot));
  }

  @Override
  public void afterCopy(BarrierContext thread, long holder, long from, long to) {
    fence();
    for (long card = cards.cardFor(from); card <= cards.cardFor(to - 1); card++) {
      dirty(card);
    }
  }

  /** Pairs with a cleaner's fence: either we see the card cleaned, or its scan sees the store. */
  private void fence() {
    if (cards.isCleanedConcurrently()) {
      memory.storeLoadFence();
    }
  }

  private void dirty(long card) {
    if (memory.loadByte(card) != CardTable.DIRTY) {
      memory.storeByteRelease(card, CardTable.DIRTY);
    }
  }
}
