package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.StoreBarrier;

/** Leads every new pointer to a younger generation through an entry, which every load follows. */
interface IndirectBarrier extends LoadBarrier, StoreBarrier {
  Indirections entries();

  @Override
  default long loaded(BarrierContext thread, long holder, long slot, long coloured) {
    return entries().resolve(coloured);
  }

  @Override
  default void store(BarrierContext thread, long holder, long slot, long value) {
    entries().objects().store(slot, entries().enter(slot, value));
  }

  @Override
  default long exchange(BarrierContext thread, long holder, long slot, long value) {
    return entries().objects().exchange(slot, entries().enter(slot, value));
  }

  @Override
  default boolean compareAndSet(
      BarrierContext thread, long holder, long slot, long expected, long value) {
    long contents = entries().objects().load(slot);
    return entries().resolve(contents) == expected
        && entries().objects().compareAndSet(slot, contents, entries().enter(slot, value));
  }
}
