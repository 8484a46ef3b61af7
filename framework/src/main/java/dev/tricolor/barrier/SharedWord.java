package dev.tricolor.barrier;

/** A word of a barrier's own that all threads share, on a cache line of its own and 0 at first. */
public interface SharedWord {
  /** The address of its 8 bytes in {@code Memory}. */
  long address();
}
