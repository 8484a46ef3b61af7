package dev.tricolor.barrier;

/** Takes over the store itself, between the other hooks. One barrier in a list may do so. */
public interface StoreBarrier extends Barrier {
  /** Writes the reference into the slot, with whatever colour it should have. */
  void store(BarrierContext thread, long holder, long slot, long value);

  /** Returns what the slot held, with its colour. */
  long exchange(BarrierContext thread, long holder, long slot, long value);

  /** The load hook has just found {@code expected} in the slot. A failure is tried again. */
  boolean compareAndSet(BarrierContext thread, long holder, long slot, long expected, long value);
}
