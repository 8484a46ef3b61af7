package dev.tricolor.runtime.internal.barrier.guard;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;

/** The marker that a barrier gets in a verifying heap. */
record CheckedMarking(Marking marking, Confinement check) implements Marking {
  @Override
  public boolean isActive() {
    return marking.isActive();
  }

  @Override
  public void shade(BarrierContext thread, long reference) {
    marking.shade(check.thread(thread), check.reference("shaded", reference));
  }

  @Override
  public boolean isMarked(long reference) {
    return marking.isMarked(check.reference("asked for the mark of", reference));
  }

  @Override
  public void rescan(long holder) {
    marking.rescan(check.reference("asked for a rescan of", holder));
  }
}
