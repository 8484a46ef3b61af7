package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.memory.Memory;

/** Dirties the card of every slot that is written. */
public record Card(Memory memory, CardTable cards) implements BulkBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    dirty(cards.cardFor(slot));
  }

  @Override
  public void afterCopy(BarrierContext thread, long holder, long from, long to) {
    for (long card = cards.cardFor(from); card <= cards.cardFor(to - 1); card++) {
      dirty(card);
    }
  }

  private void dirty(long card) {
    if (cards.isCleanedConcurrently()) {
      // A precleaner that sees the card dirty must also see the store. A pause orders them anyway.
      memory.storeByteRelease(card, CardTable.DIRTY);
    } else {
      memory.storeByte(card, CardTable.DIRTY);
    }
  }
}
