package dev.tricolor.collectors.internal.barriers.moving;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Referents;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.object.Slots;

/**
 * Shenandoah's load-reference barrier: a mutator holds only an object's present copy, because every
 * load from the heap evacuates a condemned target first. So stores, comparisons, hashes and
 * monitors need no barrier for moving.
 */
public record LoadReference(Slots slots, Relocation relocation, Referents referents)
    implements LoadBarrier {
  @Override
  public long loaded(BarrierContext thread, long holder, long slot, long reference) {
    return relocation.isCondemned(reference) ? heal(thread, slot, reference) : reference;
  }

  @Override
  public long loadedWeakly(BarrierContext thread, long holder, long slot, long referent) {
    return referents.isDead(holder, referent) ? 0 : loaded(thread, holder, slot, referent);
  }

  private long heal(BarrierContext thread, long slot, long old) {
    long present = relocation.evacuate(thread, old);
    // A plain store could undo another mutator's. A failure means that the slot needs no healing.
    slots.compareAndSet(slot, old, present);
    return present;
  }
}
