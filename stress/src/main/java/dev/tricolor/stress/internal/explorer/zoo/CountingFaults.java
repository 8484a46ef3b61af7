package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.collectors.internal.barriers.counting.ImmediateCount;
import dev.tricolor.object.Slots;

/** Faulty barriers for reference counting. */
final class CountingFaults {

  private CountingFaults() {}

  /**
   * Exact for one mutator. But the old value is read and not exchanged, so two racing stores can
   * both decrement it.
   */
  record ReadsOldValue(Slots slots, ReferenceCounts counts) implements StoreBarrier {
    @Override
    public void store(BarrierContext thread, long holder, long slot, long value) {
      counts.increment(value);
      long old = slots.load(slot);
      slots.store(slot, value);
      counts.decrement(old);
    }

    @Override
    public long exchange(BarrierContext thread, long holder, long slot, long value) {
      return new ImmediateCount(slots, counts).exchange(thread, holder, slot, value);
    }

    @Override
    public boolean compareAndSet(
        BarrierContext thread, long holder, long slot, long expected, long value) {
      return new ImmediateCount(slots, counts).compareAndSet(thread, holder, slot, expected, value);
    }
  }
}
