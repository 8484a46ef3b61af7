package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.gc.Range;

/** Is told of each access of a race, on the thread that makes it, just after it. */
@FunctionalInterface
public interface Observer {
  Observer NONE = (thread, effect, address, width, value) -> {};

  /** What an access did. An atomic that changes nothing is a read. */
  enum Effect {
    READ,
    WRITTEN,
    BUFFERED,
    /** A store that was buffered has reached memory. */
    DRAINED
  }

  void accessed(int thread, Effect effect, long address, int width, long value);

  /** The read that it is told of next misses a store, which reached memory at this time. */
  default void missed(int time) {}

  /** The running thread has freed a part of the heap. */
  default void freed(Range part) {}

  /** The running thread is about to fail, because it uses this word after it was freed. */
  default void usedFreed(long address) {}
}
