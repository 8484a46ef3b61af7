package dev.tricolor.collectors.internal.generations;

import dev.tricolor.gc.Span;
import dev.tricolor.gc.remembered.OldObjects;

/** The old generation, as the young one sees it. Implement it with a record, so that it inlines. */
public interface OldSpace extends OldObjects {
  /** Takes at least {@code min} and at most {@code desired} bytes for a worker's promotions. */
  boolean allocate(int worker, long min, long desired, Span into);

  /** A promoted object is complete. The space keeps its crossing map true. */
  void promoted(long object, long bytes);

  /** Takes back the rest of a buffer. False if it could only be made a filler. */
  boolean giveBack(long from, long to);

  /** The workers have finished. The space must parse again, so that its objects can be found. */
  default void evacuated() {}
}
