package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.object.Slots;

/** The loads and stores that are used when no barrier takes them over. */
record PlainAccess(Slots slots) implements LoadBarrier, StoreBarrier, AddressBarrier {
  @Override
  public long addressOf(long reference) {
    return reference;
  }

  @Override
  public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
    return coloured;
  }

  @Override
  public void store(BarrierContext thread, long holder, long slot, long value) {
    slots.store(slot, value);
  }

  @Override
  public long exchange(BarrierContext thread, long holder, long slot, long value) {
    return slots.exchange(slot, value);
  }

  @Override
  public boolean compareAndSet(
      BarrierContext thread, long holder, long slot, long expected, long value) {
    return slots.compareAndSet(slot, expected, value);
  }
}
