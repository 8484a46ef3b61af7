package dev.tricolor.barrier;

import java.util.function.LongConsumer;

/**
 * Heap addresses of objects or slots, which each thread appends to a buffer of its own. A buffer is
 * handed over when an entry does not fit, and after every {@link Barrier#flush}. Adding never waits
 * or fails: when no buffer is free, entries go to a bitmap, which loses their order and duplicates.
 */
public interface AddressLog {
  /** Appends an address to the thread's buffer. */
  void add(BarrierContext thread, long address);

  /** Whether the thread's next entry needs a new buffer. */
  boolean isFull(BarrierContext thread);

  /** Takes back the newest entry of the thread's buffer, or gives 0 if that is empty. */
  long removeLast(BarrierContext thread);

  /** Removes and visits what has been handed over, which in a pause is what mutators added. */
  void drain(LongConsumer visitor);
}
