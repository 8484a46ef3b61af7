package dev.tricolor.collectors.internal.barriers.counting;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.object.Slots;

/**
 * Counts at every store. The old reference comes from an exchange, so of two racing stores each
 * takes out a different one; a load and a store would let both decrement the same object.
 */
public record ImmediateCount(Slots slots, ReferenceCounts counts) implements StoreBarrier {
  @Override
  public void store(BarrierContext thread, long holder, long slot, long value) {
    exchange(thread, holder, slot, value);
  }

  @Override
  public long exchange(BarrierContext thread, long holder, long slot, long value) {
    // First, or a thread that overwrites the value could take its count below zero.
    counts.increment(value);
    long old = slots.exchange(slot, value);
    counts.decrement(old);
    return old;
  }

  @Override
  public boolean compareAndSet(
      BarrierContext thread, long holder, long slot, long expected, long value) {
    counts.increment(value);
    boolean stored = slots.compareAndSet(slot, expected, value);
    counts.decrement(stored ? expected : value);
    return stored;
  }
}
