package dev.tricolor.stress.internal.explorer.check;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.memory.Memory;
import dev.tricolor.object.Slots;

/** Faulty deletion barriers that are not in the zoo. */
final class BadMarking {
  private BadMarking() {}

  interface Logs extends Barrier {
    Slots slots();

    Marking marking();

    /** Shades what the slot holds, while marking is on. */
    default void log(BarrierContext thread, long holder, long slot) {
      marking().shade(thread, slots().load(slot));
    }

    @Override
    default void afterWeakLoad(BarrierContext thread, long referent) {
      marking().shade(thread, referent);
    }

    @Override
    default void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      if (marking().isActive()) {
        log(thread, holder, slot);
      }
    }
  }

  record MissesLastElement(Slots slots, Marking marking) implements Logs, BulkBarrier {
    @Override
    public void beforeCopy(BarrierContext thread, long holder, long from, long to) {
      log(thread, holder, from);
      for (long slot = from; slot < to - slots.width(); slot += slots.width()) {
        log(thread, holder, slot);
      }
    }
  }

  /** Takes the replaced value for logged, if the new one is marked. */
  record SkipsMarkedValues(Slots slots, Marking marking) implements Logs {
    @Override
    public void beforeStore(BarrierContext thread, long holder, long slot, long value) {
      if (value == 0 || !marking.isMarked(value)) {
        log(thread, holder, slot);
      }
    }
  }

  /** Logs a slot once, and does not begin again with the next cycle. */
  record OncePerSlot(
      Slots slots, Marking marking, @Entries(per = Entries.Per.SLOT) SideTable logged)
      implements Logs {
    @Override
    public void log(BarrierContext thread, long holder, long slot) {
      if (logged.get(slot) == 0) {
        Logs.super.log(thread, holder, slot);
        logged.compareAndSet(slot, 0, 1);
      }
    }

    @Override
    public void afterAllocate(BarrierContext thread, long object) {
      for (long slot = slots.startOf(object); slot < slots.endOf(object); slot += slots.width()) {
        logged.set(slot, 0);
      }
    }
  }

  /** A buffer of one entry, which all threads share and exchange by a load and a store. */
  record SharedEntry(Memory memory, Slots slots, Marking marking, SharedWord entry)
      implements Logs {
    @Override
    public void log(BarrierContext thread, long holder, long slot) {
      long old = slots.load(slot);
      if (old != 0) {
        marking.shade(thread, memory.loadLong(entry.address()));
        memory.storeLong(entry.address(), old);
      }
    }

    @Override
    public void flush(BarrierContext thread) {
      marking.shade(thread, memory.exchangeLong(entry.address(), 0));
    }
  }

  /** Its buffer takes eight entries between two flushes. */
  record EightEntries(Memory memory, Slots slots, Marking marking, ThreadWord used)
      implements Logs {
    @Override
    public void log(BarrierContext thread, long holder, long slot) {
      if (slots.load(slot) != 0 && memory.getAndAddLong(used.addressFor(thread), 1) < 8) {
        Logs.super.log(thread, holder, slot);
      }
    }

    @Override
    public void flush(BarrierContext thread) {
      memory.storeLong(used.addressFor(thread), 0);
    }
  }

  /** Logs what an atomic replaced only afterwards, and takes the slot's contents for that. */
  record LateAtomic(Slots slots, Marking marking) implements Logs {
    @Override
    public void beforeAtomic(BarrierContext thread, long holder, long slot, long value) {}

    @Override
    public void afterAtomic(BarrierContext thread, long holder, long slot, long old, long value) {
      marking.shade(thread, value == 0 ? old : slots.load(slot));
    }
  }
}
