package dev.tricolor.collectors.internal.barriers.moving;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.GenerationalColours;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Referents;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.barrier.RememberedSlots;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.object.Slots;

/**
 * The barriers of generational ZGC (JEP 439). A load only makes sure of a present address. The
 * first store to a slot since young marking began shades what it erases, for whichever generation
 * is being marked, and remembers the slot. It leaves a colour that lets later stores skip both.
 */
public record ColouredStores(
    Slots slots,
    GenerationalColours colours,
    RememberedSlots remembered,
    Marking youngMarking,
    Marking oldMarking,
    Relocation youngRelocation,
    Relocation oldRelocation,
    Referents referents)
    implements LoadBarrier, StoreBarrier {
  @Override
  public long loaded(BarrierContext thread, long holder, long slot, long coloured) {
    return colours.isLoadGood(coloured) ? colours.uncolour(coloured) : heal(thread, slot, coloured);
  }

  @Override
  public long loadedWeakly(BarrierContext thread, long holder, long slot, long coloured) {
    long referent = loaded(thread, holder, slot, coloured);
    return referents.isDead(holder, referent) ? 0 : referent;
  }

  @Override
  public void afterWeakLoad(BarrierContext thread, long referent) {
    shade(thread, referent);
  }

  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    long erased = slots.loadColoured(slot);
    if (!colours.isStoreGood(erased)) {
      beforeFirstStore(thread, holder, slot, erased);
    }
  }

  @Override
  public void store(BarrierContext thread, long holder, long slot, long value) {
    slots.store(slot, colours.storeGood(value));
  }

  @Override
  public long exchange(BarrierContext thread, long holder, long slot, long value) {
    return slots.exchange(slot, colours.storeGood(value));
  }

  /** Either good colour may go with the expected reference. */
  @Override
  public boolean compareAndSet(
      BarrierContext thread, long holder, long slot, long expected, long value) {
    long seen = slots.loadColoured(slot);
    return colours.uncolour(seen) == expected
        && slots.compareAndSet(slot, seen, colours.storeGood(value));
  }

  /** Racing stores may both do this. What either of them stores is safe already. */
  private void beforeFirstStore(BarrierContext thread, long holder, long slot, long erased) {
    if (erased != 0 && (youngMarking.isActive() || oldMarking.isActive())) {
      shade(thread, remap(thread, erased));
    }
    if (remembered.isOld(holder)) {
      remembered.remember(slot);
    }
  }

  /** A load has neither shaded nor remembered, so it must not make the slot good for stores. */
  private long heal(BarrierContext thread, long slot, long coloured) {
    long reference = remap(thread, coloured);
    // Whoever makes this fail has stored a present address.
    slots.compareAndSet(slot, coloured, colours.loadGood(reference));
    return reference;
  }

  /** A region that an old relocation has emptied may since have been young, and emptied again. */
  private long remap(BarrierContext thread, long coloured) {
    long reference = colours.uncolour(coloured);
    if (colours.isOldStale(coloured) && oldRelocation.isCondemned(reference)) {
      return oldRelocation.evacuate(thread, reference);
    } else if (colours.isYoungStale(coloured) && youngRelocation.isCondemned(reference)) {
      return youngRelocation.evacuate(thread, reference);
    }
    return reference;
  }

  /** Each marking ignores the other generation's objects. */
  private void shade(BarrierContext thread, long reference) {
    youngMarking.shade(thread, reference);
    oldMarking.shade(thread, reference);
  }
}
