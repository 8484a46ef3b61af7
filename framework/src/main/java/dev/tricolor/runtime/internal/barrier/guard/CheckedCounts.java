package dev.tricolor.runtime.internal.barrier.guard;

import dev.tricolor.barrier.ReferenceCounts;

/** The reference counts that a barrier gets in a verifying heap. */
record CheckedCounts(ReferenceCounts counts, Confinement check) implements ReferenceCounts {
  @Override
  public void increment(long reference) {
    counts.increment(check.reference("incremented", reference));
  }

  @Override
  public void decrement(long reference) {
    counts.decrement(check.reference("decremented", reference));
  }
}
