package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Counters;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.object.Slots;

/**
 * Moss's sequential store buffer: every old slot that points to a young object is in a thread's
 * buffer or in the remembered set. A store only appends. A full buffer is filtered into the set,
 * where a bit for each slot, in place of the original's hash table, removes duplicates.
 */
public record StoreBuffer(
    Generations generations,
    Slots slots,
    Counters counters,
    AddressLog buffer,
    @Entries(per = Entries.Per.SLOT, bits = 1) SideTable isMember,
    AddressLog members)
    implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    if (buffer.isFull(thread)) {
      counters.slowPath(thread);
      flush(thread);
    }
    buffer.add(thread, slot);
  }

  @Override
  public void flush(BarrierContext thread) {
    for (long slot = buffer.removeLast(thread); slot != 0; slot = buffer.removeLast(thread)) {
      // If another thread is making this slot point to a young object, it has an entry of its own.
      if (!generations.isYoung(slot)
          && generations.isYoung(slots.load(slot))
          && isMember.compareAndSet(slot, 0, 1)) {
        members.add(thread, slot);
      }
    }
  }

  @Override
  public void drain(Remembered remembered) {
    // These come from threads that found no free buffer.
    buffer.drain(remembered::slot);
    members.drain(
        slot -> {
          isMember.set(slot, 0);
          remembered.slot(slot);
        });
  }
}
