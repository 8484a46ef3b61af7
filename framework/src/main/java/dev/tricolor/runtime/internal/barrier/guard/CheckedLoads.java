package dev.tricolor.runtime.internal.barrier.guard;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.LoadBarrier;

/** Checks that a barrier which takes over loads hands the mutator an object, or null. */
record CheckedLoads(LoadBarrier loads, Confinement check) implements LoadBarrier {
  @Override
  public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
    return check.reference("answered a load with", loads.loaded(thread, holder, slot, coloured));
  }

  @Override
  public long loadedWeakly(BarrierContext thread, long holder, long slot, long coloured) {
    return check.reference(
        "answered a weak load with", loads.loadedWeakly(thread, holder, slot, coloured));
  }
}
