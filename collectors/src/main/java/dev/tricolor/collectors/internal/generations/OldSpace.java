package dev.tricolor.collectors.internal.generations;

import dev.tricolor.gc.Span;

/** The old generation, as the young one sees it. Implement it with a record, so that it inlines. */
public interface OldSpace {
  /** Takes at least {@code min} and at most {@code desired} bytes for a worker's promotions. */
  boolean allocate(int worker, long min, long desired, Span into);

  /** A promoted object is complete. The space keeps its crossing map true. */
  void promoted(long object, long bytes);

  /** Takes back the rest of a buffer. False if it could only be made a filler. */
  boolean giveBack(long from, long to);

  /** The space is parsable from the heap's start up to here. */
  long top();

  /**
   * A young collection is about to clean this card, which is not clean. Workers call it at once.
   */
  default void beforeCardCleaned(long card) {}
}
