package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.object.Slots;

/**
 * Blackburn's field logging: every old slot is unlogged, or is in the log. Its first store after a
 * collection logs it, whatever the value. Young slots are never unlogged, so the fast path is one
 * bit test for old and young alike.
 */
public record FieldLog(
    Generations generations,
    Slots slots,
    @Entries(per = Entries.Per.SLOT, bits = 1) SideTable unlogged,
    AddressLog log)
    implements RememberingBarrier {
  @Override
  public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
    if (unlogged.get(slot) != 0 && unlogged.compareAndSet(slot, 1, 0)) {
      log.add(thread, slot);
    }
  }

  /** A large object is born old. Whoever finds it sees its bits, since a fill ends with a fence. */
  @Override
  public void afterAllocate(BarrierContext thread, long object) {
    if (!generations.isYoung(object)) {
      promoted(slots.startOf(object), slots.endOf(object));
    }
  }

  @Override
  public void drain(Remembered remembered) {
    log.drain(
        slot -> {
          unlogged.set(slot, 1);
          remembered.slot(slot);
        });
  }

  @Override
  public void promoted(long from, long to) {
    unlogged.fill(from, to, 1);
  }

  @Override
  public void freed(long from, long to) {
    if (!generations.isYoung(from)) {
      unlogged.fill(from, to, 0);
    }
  }
}
