package dev.tricolor.stress.internal.explorer.check;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.BulkBarrier;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.memory.Memory;

/** Faulty remembering barriers that are not in the zoo. */
final class BadCards {
  private BadCards() {}

  interface Marks extends Barrier {
    Memory memory();

    CardTable cards();

    default void dirty(long address) {
      memory().storeByteRelease(cards().cardFor(address), CardTable.DIRTY);
    }

    @Override
    default void afterStore(BarrierContext thread, long holder, long slot, long value) {
      dirty(slot);
    }
  }

  /** A run that starts inside a card can end on one that the stride never reaches. */
  record UnalignedStride(Memory memory, CardTable cards) implements Marks, BulkBarrier {
    @Override
    public void afterCopy(BarrierContext thread, long holder, long from, long to) {
      for (long at = from; at < to; at += cards.cardSize()) {
        dirty(at);
      }
    }
  }

  /** Counts a run's bytes in eight bits. */
  record ShortLength(Memory memory, CardTable cards) implements Marks, BulkBarrier {
    @Override
    public void afterCopy(BarrierContext thread, long holder, long from, long to) {
      for (long offset = 0; offset < ((to - from) & 0xFF); offset += Integer.BYTES) {
        dirty(from + offset);
      }
    }
  }

  record CardsBeforeCopy(Memory memory, CardTable cards) implements Marks, BulkBarrier {
    @Override
    public void beforeCopy(BarrierContext thread, long holder, long from, long to) {
      for (long at = from; at < to; at += Integer.BYTES) {
        dirty(at);
      }
    }
  }

  /** Takes a precleaned card for a dirty one. */
  record OnlyIfClean(Memory memory, CardTable cards) implements Marks {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      memory.storeLoadFence();
      if (memory.loadByte(cards.cardFor(slot)) == CardTable.CLEAN) {
        dirty(slot);
      }
    }
  }

  /** Sound for young collections, but a marker needs those edges too. */
  record SkipsSameCard(Memory memory, CardTable cards) implements Marks {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (cards.cardFor(slot) != cards.cardFor(value)) {
        dirty(slot);
      }
    }
  }

  /** Sets a card's bit by a load and a store of its byte. */
  record RacyBits(
      Memory memory, Generations ages, @Entries(per = Entries.Per.CARD, bits = 1) SideTable bits)
      implements RememberingBarrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      long entry = bits.entryFor(slot);
      memory.storeByte(entry, (byte) (memory.loadByte(entry) | 1 << (slot / bits.granule() % 8)));
    }

    @Override
    public void drain(Remembered remembered) {
      bits.forEachNonZero(
          ages.oldStart(), ages.oldEnd(), at -> remembered.slotsIn(at, at + bits.granule()));
      bits.fill(ages.oldStart(), ages.oldEnd(), 0);
    }
  }

  /** Its filter is not reset when the log is drained. */
  record LastSlot(Memory memory, ThreadWord last, AddressLog log) implements RememberingBarrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (memory.exchangeLong(last.addressFor(thread), slot) != slot) {
        log.add(thread, slot);
      }
    }

    @Override
    public void edgeCreated(BarrierContext thread, long holder, long slot, long value) {
      log.add(thread, slot);
    }

    @Override
    public void drain(Remembered remembered) {
      log.drain(remembered::slot);
    }
  }

  /** Drops the entry that finds a buffer of 256 full. */
  record DropsOnOverflow(Memory memory, ThreadWord used, AddressLog log)
      implements RememberingBarrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      if (memory.getAndAddLong(used.addressFor(thread), 1) % 257 != 256) {
        log.add(thread, slot);
      }
    }

    @Override
    public void drain(Remembered remembered) {
      log.drain(remembered::slot);
    }
  }
}
