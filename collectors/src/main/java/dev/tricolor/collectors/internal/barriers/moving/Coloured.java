package dev.tricolor.collectors.internal.barriers.moving;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Colours;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Referents;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.object.Slots;

/**
 * ZGC's barrier: a mutator holds only references that are up to date and, during a marking, shaded.
 * A slot with the good colour promises both, and a load from any other slot makes them true and
 * then heals the slot. Since a mutator can store only what it holds, every store has the good
 * colour.
 */
public record Coloured(
    Slots slots, Colours colours, Marking marking, Relocation relocation, Referents referents)
    implements LoadBarrier, StoreBarrier {
  @Override
  public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
    return colours.isGood(coloured)
        ? colours.uncolour(coloured)
        : loadedBad(thread, slot, coloured);
  }

  /** A weak slot's good colour promises only the address, so that comparing keeps nothing alive. */
  @Override
  public long loadedWeakly(BarrierContext thread, long holder, long slot, long coloured) {
    long referent =
        colours.isGood(coloured) ? colours.uncolour(coloured) : heal(thread, slot, coloured);
    return referents.isDead(holder, referent) ? 0 : referent;
  }

  @Override
  public void afterWeakLoad(BarrierContext thread, long referent) {
    shade(thread, referent);
  }

  @Override
  public void store(BarrierContext thread, long holder, long slot, long value) {
    slots.store(slot, colours.colour(value));
  }

  @Override
  public long exchange(BarrierContext thread, long holder, long slot, long value) {
    return slots.exchange(slot, colours.colour(value));
  }

  @Override
  public boolean compareAndSet(
      BarrierContext thread, long holder, long slot, long expected, long value) {
    return slots.compareAndSet(slot, colours.colour(expected), colours.colour(value));
  }

  /**
   * Others may use the healed slot before it is shaded, but marking cannot end until this returns.
   */
  private long loadedBad(BarrierContext thread, long slot, long coloured) {
    long reference = heal(thread, slot, coloured);
    shade(thread, reference);
    return reference;
  }

  private long heal(BarrierContext thread, long slot, long coloured) {
    long reference = colours.uncolour(coloured);
    // An emptied region is used again at once, so only the colour tells its old addresses from new.
    if (colours.isStale(coloured) && relocation.isCondemned(reference)) {
      reference = relocation.evacuate(thread, reference);
    }
    // Whoever makes this fail has stored the good colour.
    slots.compareAndSet(slot, coloured, colours.colour(reference));
    return reference;
  }

  private void shade(BarrierContext thread, long reference) {
    if (marking.isActive()) {
      marking.shade(thread, reference);
    }
  }
}
