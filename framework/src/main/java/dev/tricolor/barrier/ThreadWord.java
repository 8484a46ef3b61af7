package dev.tricolor.barrier;

/**
 * A word of a barrier's own for each thread, on a cache line of its own and 0 at first. A thread
 * that attaches may inherit the word of one that has left, as its last flush left it.
 */
public interface ThreadWord {
  /** The address of its 8 bytes in {@code Memory}. */
  long addressFor(BarrierContext thread);
}
