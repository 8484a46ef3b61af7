package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.SideTable;
import dev.tricolor.gc.Arena;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/**
 * A side table.
 *
 * @param base biased: entry 0 would be that of address 0
 * @param shift a granule has {@code 1 << shift} bytes
 * @param bits the width of an entry
 */
record PackedTable(Memory memory, long base, int shift, int bits, long heapStart)
    implements SideTable {
  static PackedTable reserve(Arena arena, String name, int shift, int bits) {
    long base = arena.reservePacked(name, shift, bits);
    return new PackedTable(arena.memory(), base, shift, bits, arena.heap().start());
  }

  @Override
  public long granule() {
    return 1L << shift;
  }

  @Override
  public long entryFor(long address) {
    long index = address >>> shift;
    return base + (bits < 8 ? (index * bits) >>> 3 : index * (bits >>> 3));
  }

  @Override
  public long get(long address) {
    long entry = entryFor(address);
    if (bits <= 8) {
      return memory.loadByte(entry) >>> position(address) & mask();
    }
    return bits == 32 ? Integer.toUnsignedLong(memory.loadInt(entry)) : memory.loadLong(entry);
  }

  @Override
  public void set(long address, long value) {
    if (bits == 8) {
      memory.storeByte(entryFor(address), (byte) value);
    } else if (bits == 32) {
      memory.storeInt(entryFor(address), (int) value);
    } else if (bits == 64) {
      memory.storeLong(entryFor(address), value);
    } else if (get(address) != value) {
      setPacked(address, value);
    }
  }

  private void setPacked(long address, long value) {
    while (!compareAndSet(address, get(address), value)) {
      // Another thread changed this very entry.
    }
  }

  @Override
  public boolean compareAndSet(long address, long expected, long value) {
    long entry = entryFor(address);
    if (bits > 8) {
      return bits == 32
          ? memory.compareAndSetInt(entry, (int) expected, (int) value)
          : memory.compareAndSetLong(entry, expected, value);
    }
    int position = position(address);
    while (true) {
      byte old = memory.loadByte(entry);
      if ((old >>> position & mask()) != expected) {
        return false;
      }
      long others = old & ~(mask() << position);
      if (memory.compareAndSetByte(entry, old, (byte) (others | (value & mask()) << position))) {
        return true;
      }
    }
  }

  @Override
  public void fill(long from, long to, long value) {
    long span = bytesPerWord();
    long everyEntry = bits <= 8 ? value * (0xFF / mask()) : 0;
    for (long at = first(from, to); at < to; ) {
      if ((at & span - 1) == 0 && to - at >= span && (bits <= 8 || value == 0)) {
        long words = (to - at) / span;

        memory.fill(entryFor(at), words * Long.BYTES, (byte) everyEntry);
        at += words * span;
      } else if (bits < 8) {
        at = fillByte(at, to, (int) everyEntry);
      } else {
        set(at, value);
        at += granule();
      }
    }
    // Otherwise a fill would be ordered only when it happens to end with an atomic.
    memory.storeStoreFence();
  }

  @Override
  public void forEachNonZero(long from, long to, LongConsumer visitor) {
    long span = bytesPerWord();
    for (long at = first(from, to); at < to; ) {
      long next = (at & -span) + span;
      if (memory.loadLong(entryFor(at & -span)) != 0) {
        for (; at < Math.min(next, to); at += granule()) {
          if (get(at) != 0) {
            visitor.accept(Math.max(at, heapStart));
          }
        }
      }
      at = next;
    }
  }

  /** Fills those entries of a range that share its first one's byte, and returns where they end. */
  private long fillByte(long from, long to, int everyEntry) {
    long entries = Math.min((Byte.SIZE - position(from)) / bits, ((to - 1 - from) >>> shift) + 1);
    int changed = ((1 << (entries * bits)) - 1) << position(from);
    long entry = entryFor(from);
    if (changed == 0xFF) {
      memory.storeByte(entry, (byte) everyEntry);
    } else {
      byte old;
      byte filled;
      do {
        old = memory.loadByte(entry);
        filled = (byte) ((old & ~changed) | (everyEntry & changed));
      } while (old != filled && !memory.compareAndSetByte(entry, old, filled));
    }
    return from + (entries << shift);
  }

  /** The start of the first granule that a range touches, or its end if it is empty. */
  private long first(long from, long to) {
    return from < to ? from & -granule() : to;
  }

  /** The heap bytes that 64 bits of the table cover. */
  private long bytesPerWord() {
    return granule() * (Long.SIZE / bits);
  }

  private int position(long address) {
    return (int) (address >>> shift) * bits & 7;
  }

  private long mask() {
    return (1L << bits) - 1;
  }
}
