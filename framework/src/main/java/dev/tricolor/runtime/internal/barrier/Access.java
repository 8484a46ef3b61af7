package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.AddressBarrier;
import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.barrier.StoreBarrier;
import dev.tricolor.object.Slots;

/**
 * Every reference access of a mutator, with its barriers in their places.
 *
 * @param all every barrier
 * @param bulk those that see a copy as a run of slots
 * @param elementwise the others
 */
public record Access(
    Slots slots,
    Barrier all,
    BulkBarrier bulk,
    Barrier elementwise,
    LoadBarrier loads,
    StoreBarrier stores,
    AddressBarrier addresses) {

  /** Whether a barrier stands between a reference and its object's address. */
  public boolean isIndirect() {
    return !(addresses instanceof PlainAccess);
  }

  public long load(BarrierContext thread, long holder, long slot) {
    return loads.loaded(thread, holder, slot, slots.loadColoured(slot));
  }

  public long loadWeakly(BarrierContext thread, long holder, long slot) {
    long referent = peekWeakly(thread, holder, slot);
    all.afterWeakLoad(thread, referent);
    return referent;
  }

  /** For comparing only: the marker is not told. */
  public long peekWeakly(BarrierContext thread, long holder, long slot) {
    return loads.loadedWeakly(thread, holder, slot, slots.loadColoured(slot));
  }

  public void store(BarrierContext thread, long holder, long slot, long value) {
    all.beforeStore(thread, holder, slot, value);
    stores.store(thread, holder, slot, value);
    all.afterStore(thread, holder, slot, value);
  }

  /** The first store to a slot. No hook sees it if the holder is young and has met no safepoint. */
  public void initialize(BarrierContext thread, long holder, long slot, long value, boolean fresh) {
    if (fresh) {
      stores.store(thread, holder, slot, value);
    } else {
      store(thread, holder, slot, value);
    }
  }

  public long exchange(BarrierContext thread, long holder, long slot, long value) {
    all.beforeAtomic(thread, holder, slot, value);
    long old = loads.loaded(thread, holder, slot, stores.exchange(thread, holder, slot, value));
    all.afterAtomic(thread, holder, slot, old, value);
    return old;
  }

  public boolean compareAndSet(
      BarrierContext thread, long holder, long slot, long expected, long value) {
    // The load heals a slot that holds an old copy, so a failure is only final when the load
    // differs.
    while (load(thread, holder, slot) == expected) {
      all.beforeAtomic(thread, holder, slot, value);
      if (stores.compareAndSet(thread, holder, slot, expected, value)) {
        all.afterAtomic(thread, holder, slot, expected, value);
        return true;
      }
    }
    return false;
  }

  /** Copies a run of slots, which may overlap, reading each once. */
  public void copy(BarrierContext thread, long source, long from, long target, long to, int count) {
    long bytes = (long) count * slots.width();
    boolean backwards = source == target && to > from;
    bulk.beforeCopy(thread, target, to, to + bytes);
    for (int i = 0; i < count; i++) {
      long offset = (long) (backwards ? count - 1 - i : i) * slots.width();
      long value = load(thread, source, from + offset);
      elementwise.beforeStore(thread, target, to + offset, value);
      stores.store(thread, target, to + offset, value);
      elementwise.afterStore(thread, target, to + offset, value);
    }
    bulk.afterCopy(thread, target, to, to + bytes);
  }
}
