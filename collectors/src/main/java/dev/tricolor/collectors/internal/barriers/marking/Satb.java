package dev.tricolor.collectors.internal.barriers.marking;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Marking;
import dev.tricolor.object.Slots;

/**
 * Yuasa's deletion barrier: whatever was reachable when marking began gets marked. An object can
 * only be hidden by erasing the last unscanned path to it, so every erased reference is shaded.
 */
public record Satb(Slots slots, Marking marking) implements Barrier {
  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    // Racing stores may both log the same old value; what either of them stored was already safe.
    if (marking.isActive()) {
      marking.shade(thread, slots.load(slot));
    }
  }

  /** A referent need not be in the snapshot, and reading it makes it strongly reachable. */
  @Override
  public void afterWeakLoad(BarrierContext thread, long referent) {
    if (marking.isActive()) {
      marking.shade(thread, referent);
    }
  }
}
