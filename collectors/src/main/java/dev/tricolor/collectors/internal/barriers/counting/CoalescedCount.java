package dev.tricolor.collectors.internal.barriers.counting;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.DeferringBarrier;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.object.Slots;

/**
 * Deferred counting with Levanoni and Petrank's coalescing. Of all the values that a slot holds
 * between two pauses, only the first is decremented and only the last is incremented.
 */
public record CoalescedCount(
    Slots slots,
    ReferenceCounts counts,
    @Entries(per = Entries.Per.SLOT, bits = 1) SideTable isLogged,
    AddressLog log)
    implements DeferringBarrier {
  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    if (isLogged.get(slot) == 0) {
      // Nobody stores until the bit is set, so the thread that sets it has read the first value.
      long first = slots.load(slot);
      if (isLogged.compareAndSet(slot, 0, 1)) {
        counts.decrement(first);
        log.add(thread, slot);
      }
    }
  }

  @Override
  public void reconcile() {
    log.drain(
        slot -> {
          isLogged.set(slot, 0);
          counts.increment(slots.load(slot));
        });
  }
}
