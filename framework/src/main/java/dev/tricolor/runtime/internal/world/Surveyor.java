package dev.tricolor.runtime.internal.world;

import dev.tricolor.event.GcListener;

/** A listener that also looks at the heap as it fills, through {@link Pauses#observe}. */
public interface Surveyor extends GcListener {
  /** Runs before each slow allocation, at a safepoint, on any mutator. */
  void beforeAllocation(Machine machine, MutatorThread thread);
}
