package dev.tricolor.runtime.internal.barrier.count;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;

/** Notices calls on an active marker. One that gives it work is an entry. */
record CountedMarking(Marking marking, Tally tally, Runnable changed) implements Marking {
  @Override
  public boolean isActive() {
    return marking.isActive();
  }

  @Override
  public void shade(BarrierContext thread, long reference) {
    if (marking.isActive()) {
      changed.run();
      tally.remembered += marking.isMarked(reference) ? 0 : 1;
    }
    marking.shade(thread, reference);
  }

  @Override
  public boolean isMarked(long reference) {
    return marking.isMarked(reference);
  }

  @Override
  public void rescan(long holder) {
    if (marking.isActive()) {
      changed.run();
      tally.remembered++;
    }
    marking.rescan(holder);
  }
}
