package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CountedSlots;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.object.Slots;

/** {@link Grafts} that spoil lxr. */
final class CoalescingFaults {
  private CoalescingFaults() {}

  /**
   * The old value is read after the slot's bit is cleared, by when another mutator may have stored.
   */
  @Grafts.Onto("dev.tricolor.collectors.internal.barriers.counting.FieldCoalescing")
  abstract static class ReadsOldValueLate {
    abstract Slots slots();

    abstract CountedSlots counts();

    abstract SideTable unlogged();

    void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      if (unlogged().get(slot) != 0 && unlogged().compareAndSet(slot, 1, 0)) {
        counts().overwritten(thread, slot, slots().load(slot));
      }
    }
  }

  /** An object that counting frees under the trace takes its part of the snapshot with it. */
  @Grafts.Onto("dev.tricolor.collectors.internal.lxr.DecrementLoop")
  abstract static class FreesUnshaded {
    abstract void decrement(long object, boolean shades);

    void giveUp(long target) {
      decrement(target, false);
    }
  }
}
