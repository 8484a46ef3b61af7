package dev.tricolor.collectors.internal.barriers.counting;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CoalescingBarrier;
import dev.tricolor.barrier.CountedSlots;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.object.Slots;

/**
 * LXR's barrier: every counted slot is unlogged, or has been reported with the value that it had at
 * the last pause. That one report serves the counts, the snapshot of a marking and the remembered
 * sets. A young slot is never unlogged, so the fast path is one bit test for any store.
 */
public record FieldCoalescing(
    Slots slots,
    CountedSlots counts,
    Marking marking,
    @Entries(per = Entries.Per.SLOT, bits = 1) SideTable unlogged)
    implements CoalescingBarrier {
  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    if (unlogged.get(slot) != 0) {
      // Nobody stores until the bit is clear, so the thread that clears it has read the first
      // value.
      long old = slots.load(slot);
      if (unlogged.compareAndSet(slot, 1, 0)) {
        counts.overwritten(thread, slot, old);
      }
    }
  }

  /** A referent need not be in the snapshot, and reading it makes it strongly reachable. */
  @Override
  public void afterWeakLoad(BarrierContext thread, long referent) {
    marking.shade(thread, referent);
  }

  @Override
  public void counted(long from, long to) {
    unlogged.fill(from, to, 1);
  }

  @Override
  public void uncounted(long from, long to) {
    unlogged.fill(from, to, 0);
  }
}
