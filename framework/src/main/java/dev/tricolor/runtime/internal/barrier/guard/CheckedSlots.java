package dev.tricolor.runtime.internal.barrier.guard;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.object.Slots;

/** The slots that a barrier gets in a verifying heap. */
record CheckedSlots(Slots slots, Confinement check) implements Slots {
  @Override
  public int width() {
    return slots.width();
  }

  @Override
  public long load(long slot) {
    return slots.load(check.slot("read the slot at", slot));
  }

  @Override
  public long loadColoured(long slot) {
    return slots.loadColoured(check.slot("read the slot at", slot));
  }

  @Override
  public void store(long slot, long value) {
    slots.store(written(slot, value), value);
  }

  @Override
  public boolean compareAndSet(long slot, long expected, long value) {
    return slots.compareAndSet(written(slot, value), expected, value);
  }

  @Override
  public long exchange(long slot, long value) {
    return slots.exchange(written(slot, value), value);
  }

  @Override
  public long startOf(long object) {
    return slots.startOf(check.object("asked for the slots of", object));
  }

  @Override
  public long endOf(long object) {
    return slots.endOf(check.object("asked for the slots of", object));
  }

  private long written(long slot, long value) {
    check.reference("stored the reference", value & ObjectModel.ADDRESS_BITS);
    return check.slot("wrote the slot at", slot);
  }
}
