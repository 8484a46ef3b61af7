package dev.tricolor.runtime.internal.barrier.guard;

import dev.tricolor.barrier.FromSpace;

/** The from-space that a barrier gets in a verifying heap. */
record CheckedFromSpace(FromSpace from, Confinement check) implements FromSpace {
  @Override
  public boolean contains(long reference) {
    return from.contains(reference);
  }

  /** Only its place is checked: its header may be changing under another thread's copy. */
  @Override
  public long evacuate(long object) {
    return from.evacuate(check.aligned("evacuated", check.inHeap("evacuated", object), 8));
  }
}
