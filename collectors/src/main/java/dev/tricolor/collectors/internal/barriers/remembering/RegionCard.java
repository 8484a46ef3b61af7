package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.Regions;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.memory.Memory;

/**
 * G1's barrier before JEP 522: every old slot that may point into another region, and that the
 * collector has not seen since it was written, lies on a dirty card; and every dirty card is in the
 * log. Refinement cleans logged cards beside the mutators, which is why the barrier needs a fence.
 */
public record RegionCard(Memory memory, Regions regions, CardTable cards, AddressLog dirtied)
    implements RefiningBarrier, BulkBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    if (!regions.inSameRegion(slot, value) && value != 0 && !regions.isYoung(slot)) {
      // Pairs with refine(): either we see the card cleaned, or its scan sees the store.
      memory.storeLoadFence();
      dirty(thread, slot);
    }
  }

  @Override
  public void afterCopy(BarrierContext thread, long holder, long from, long to) {
    if (!regions.isYoung(holder)) {
      memory.storeLoadFence();
      for (long slot = from; slot < to; slot = cards.startOf(cards.cardFor(slot) + 1)) {
        dirty(thread, slot);
      }
    }
  }

  /** Racing threads may both log a card. The log's hand-over publishes the card's byte. */
  private void dirty(BarrierContext thread, long slot) {
    long card = cards.cardFor(slot);
    if (memory.loadByte(card) != CardTable.DIRTY) {
      memory.storeByte(card, CardTable.DIRTY);
      dirtied.add(thread, slot);
    }
  }

  /** The threads need no pieces of the heap, since each takes whole buffers from the log. */
  @Override
  public void refine(Refinement refinement) {
    refinement.share(regions.start(), regions.end(), (own, from, to) -> refineLogged(own));
  }

  private void refineLogged(Remembered refinement) {
    dirtied.drain(
        slot -> {
          long card = clean(slot);
          memory.storeLoadFence();
          refinement.slotsIn(cards.startOf(card), cards.startOf(card + 1));
        });
  }

  @Override
  public void drain(Remembered remembered) {
    dirtied.drain(
        slot -> {
          long card = clean(slot);
          remembered.slotsIn(cards.startOf(card), cards.startOf(card + 1));
        });
  }

  private long clean(long slot) {
    long card = cards.cardFor(slot);
    memory.storeByte(card, CardTable.CLEAN);
    return card;
  }
}
