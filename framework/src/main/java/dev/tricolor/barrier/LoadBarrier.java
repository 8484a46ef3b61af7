package dev.tricolor.barrier;

/** Takes over the value that a load returns. One barrier in a list may do so. */
public interface LoadBarrier extends Barrier {
  /**
   * Turns what was read from a slot, with its colour, into the reference that the mutator gets. It
   * may heal the slot by compare-and-set. The holder is 0 for a root of the runtime.
   */
  long loaded(BarrierContext thread, long holder, long slot, long coloured);

  /** The same for a referent, or for a weak handle, whose holder is 0. It may answer null. */
  default long loadedWeakly(BarrierContext thread, long holder, long slot, long coloured) {
    return loaded(thread, holder, slot, coloured);
  }
}
