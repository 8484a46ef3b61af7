package dev.tricolor.runtime.internal.barrier.watch;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.WatchedMemory;

/** Notices stores that change something, and all atomics. A card that turns dirty is an entry. */
record CountedMemory(Memory memory, Range cards, Tally tally) implements WatchedMemory {
  @Override
  public long beforeLoad(long address, int bytes) {
    return address;
  }

  @Override
  public long beforeStore(long address, int bytes, long value) {
    long old =
        switch (bytes) {
          case Byte.BYTES -> memory.loadByte(address);
          case Integer.BYTES -> memory.loadInt(address);
          default -> memory.loadLong(address);
        };
    return old == value ? address : beforeUpdate(address, bytes);
  }

  @Override
  public long beforeUpdate(long address, int bytes) {
    return beforeRange(address, bytes);
  }

  @Override
  public long beforeRange(long address, long bytes) {
    tally.changed();
    for (long card = address; card < address + bytes && cards.contains(card); card++) {
      tally.remembered += memory.loadByte(card) == CardTable.DIRTY ? 0 : 1;
    }
    return address;
  }
}
