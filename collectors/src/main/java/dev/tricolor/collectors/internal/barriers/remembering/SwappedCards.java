package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.Regions;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.memory.Memory;

/**
 * JEP 522's barrier: every slot that may point into another region, and that the collector has not
 * seen since it was written, lies on a dirty card of one of two tables. Mutators mark one table
 * while refinement sweeps the other, and a handshake swaps them. No card is ever cleaned under a
 * mutator, so the barrier needs neither a fence nor a log.
 *
 * @param ownTable for each thread, the distance from the first table to the one that it marks
 * @param currentTable the same for all threads, between handshakes
 */
public record SwappedCards(
    Memory memory,
    Regions regions,
    @Entries(per = Entries.Per.CARD) SideTable first,
    @Entries(per = Entries.Per.CARD) SideTable second,
    ThreadWord ownTable,
    SharedWord currentTable)
    implements RefiningBarrier, BulkBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    if (!regions.inSameRegion(slot, value) && value != 0) {
      dirty(thread, slot);
    }
  }

  @Override
  public void afterCopy(BarrierContext thread, long holder, long from, long to) {
    for (long slot = from; slot < to; slot = (slot | (first.granule() - 1)) + 1) {
      dirty(thread, slot);
    }
  }

  private void dirty(BarrierContext thread, long slot) {
    long card = first.entryFor(slot) + memory.loadLong(ownTable.addressFor(thread));
    if (memory.loadByte(card) == CardTable.CLEAN) {
      memory.storeByte(card, CardTable.DIRTY);
    }
  }

  @Override
  public void refine(Refinement refinement) {
    SideTable old = current();
    swap(refinement);
    refinement.share(regions.start(), regions.end(), (own, from, to) -> sweep(old, own, from, to));
  }

  /** Afterwards no thread marks the old table, and all the stores behind its marks are visible. */
  public void swap(Refinement refinement) {
    long distance = second.entryFor(regions.start()) - first.entryFor(regions.start());
    long next = distance - memory.loadLong(currentTable.address());
    refinement.handshake(thread -> memory.storeLong(ownTable.addressFor(thread), next));
    // Only now: a pause may come before the handshake, and must sweep the table that was marked.
    memory.storeLong(currentTable.address(), next);
  }

  /** The other table is clean, since no pause interrupts its sweep. */
  @Override
  public void drain(Remembered remembered) {
    sweep(current(), remembered, regions.start(), regions.end());
  }

  private SideTable current() {
    return memory.loadLong(currentTable.address()) == 0 ? first : second;
  }

  private void sweep(SideTable table, Remembered remembered, long from, long to) {
    table.forEachNonZero(
        from,
        to,
        card -> {
          table.set(card, CardTable.CLEAN);
          remembered.slotsIn(card, card + table.granule());
        });
  }
}
