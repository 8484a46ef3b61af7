package dev.tricolor.collectors.internal.barriers.moving;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.FromSpace;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.object.Slots;

/**
 * Baker's read barrier: a mutator never holds a reference into from-space. So it can store none
 * into a scanned object, and stores need no barrier.
 */
public record Baker(Slots slots, FromSpace from) implements LoadBarrier {
  @Override
  public long loaded(BarrierContext thread, long holder, long slot, long reference) {
    if (!from.contains(reference)) {
      return reference;
    }
    long copy = from.evacuate(reference);
    // If this fails, the slot was healed or overwritten meanwhile, and must stay so.
    slots.compareAndSet(slot, reference, copy);
    return copy;
  }
}
