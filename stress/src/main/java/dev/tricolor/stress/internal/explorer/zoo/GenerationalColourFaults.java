package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.GenerationalColours;
import dev.tricolor.object.Slots;

/** {@link Grafts} that spoil generational-zgc. */
final class GenerationalColourFaults {
  private GenerationalColourFaults() {}

  /**
   * A load heals its slot to the colour of a store, so the next store neither shades nor remembers.
   */
  @Grafts.Onto("dev.tricolor.collectors.internal.barriers.moving.ColouredStores")
  abstract static class HealsForStores {
    abstract Slots slots();

    abstract GenerationalColours colours();

    abstract long remap(BarrierContext thread, long coloured);

    long heal(BarrierContext thread, long slot, long coloured) {
      long reference = remap(thread, coloured);
      slots().compareAndSet(slot, coloured, colours().storeGood(reference));
      return reference;
    }
  }

  /** Nobody remembers the pointers to young objects from a region that became old where it lay. */
  @Grafts.Onto("dev.tricolor.collectors.internal.relocating.generationalzgc.SlotLoop")
  abstract static class PromotesInPlaceUnremembered {
    abstract void originalRememberPromoted(long from, long to, boolean relocated);

    void rememberPromoted(long from, long to, boolean relocated) {
      if (relocated) {
        originalRememberPromoted(from, to, true);
      }
    }
  }
}
