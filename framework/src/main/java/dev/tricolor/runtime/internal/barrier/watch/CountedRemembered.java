package dev.tricolor.runtime.internal.barrier.watch;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.Remembered;
import java.util.function.Consumer;

/** Counts the places that a remembering barrier reports. */
record CountedRemembered(Remembered remembered, Tally tally) implements Refinement {
  /** Only a barrier that was handed a {@link Refinement} can ask. */
  @Override
  public void handshake(Consumer<BarrierContext> action) {
    ((Refinement) remembered).handshake(action);
  }

  @Override
  public void slot(long slot) {
    tally.remembered++;
    remembered.slot(slot);
  }

  @Override
  public void object(long holder) {
    tally.remembered++;
    remembered.object(holder);
  }

  @Override
  public void slotsIn(long from, long to) {
    tally.remembered++;
    remembered.slotsIn(from, to);
  }

  @Override
  public void objectsIn(long from, long to) {
    tally.remembered++;
    remembered.objectsIn(from, to);
  }
}
