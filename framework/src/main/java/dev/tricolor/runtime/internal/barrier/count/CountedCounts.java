package dev.tricolor.runtime.internal.barrier.count;

import dev.tricolor.barrier.ReferenceCounts;

/** Notices changes to reference counts. */
record CountedCounts(ReferenceCounts counts, Runnable changed) implements ReferenceCounts {
  @Override
  public void increment(long reference) {
    changed.run();
    counts.increment(reference);
  }

  @Override
  public void decrement(long reference) {
    changed.run();
    counts.decrement(reference);
  }
}
