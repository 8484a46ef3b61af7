package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.memory.Memory;

/** Faulty card-marking barriers. */
final class CardFaults {
  private CardFaults() {}

  /** JDK-8079315: the test of the card can pass the store. */
  record Unfenced(Memory memory, CardTable cards) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (memory.loadByte(cards.cardFor(slot)) != CardTable.DIRTY) {
        memory.storeByteRelease(cards.cardFor(slot), CardTable.DIRTY);
      }
    }
  }

  /** JDK-6888898: a precleaner can clean and scan the card before the store. */
  record BeforeStore(Memory memory, CardTable cards) implements Barrier {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeByteRelease(cards.cardFor(slot), CardTable.DIRTY);
    }
  }

  /** The card can become visible before the slot. */
  record Unreleased(Memory memory, CardTable cards) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);
    }
  }

  /** A card stands for other slots too. */
  record ClearedOnNull(Memory memory, CardTable cards) implements Barrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeByteRelease(cards.cardFor(slot), value == 0 ? CardTable.CLEAN : CardTable.DIRTY);
    }
  }
}
