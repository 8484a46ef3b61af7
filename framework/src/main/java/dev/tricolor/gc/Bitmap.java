package dev.tricolor.gc;

import dev.tricolor.memory.Memory;

/** One bit for every {@code 1 << shift} heap bytes. Ranges must be multiples of that granule. */
public record Bitmap(Memory memory, long base, int shift) {
  /** Reserves a bitmap, with every bit clear. */
  public static Bitmap reserve(Arena arena, String name, int shift) {
    return new Bitmap(arena.memory(), arena.reservePacked(name, shift, 1), shift);
  }

  /** The bits from {@code from} up to {@code to} that lie in the word of {@code from}. */
  public static long mask(long from, long to) {
    return -1L << from & -1L >>> -Math.min(to, (from | 63) + 1);
  }

  /** The address of the word that holds this heap address's bit. */
  public long wordFor(long address) {
    return base + (address >>> (shift + 6) << 3);
  }

  /** The mask of this heap address's bit within its word. */
  public long bitFor(long address) {
    return 1L << (address >>> shift);
  }

  /** The first heap address that the next word covers. */
  public long nextWord(long address) {
    return (address | (64L << shift) - 1) + 1;
  }

  /** Reads this heap address's bit, by a plain load. */
  public boolean isSet(long address) {
    return (memory.loadLong(wordFor(address)) & bitFor(address)) != 0;
  }

  /** Sets this heap address's bit, atomically, unless a plain load finds it set. */
  public void setShared(long address) {
    if (!isSet(address)) {
      memory.getAndOrLong(wordFor(address), bitFor(address));
    }
  }

  /** Sets a range that the caller owns. Words that it shares with neighbours are set atomically. */
  public void set(long from, long to) {
    for (long at = from; at < to; at = nextWord(at)) {
      long mask = mask(at >>> shift, to >>> shift);
      if (mask == -1L) {
        memory.storeLong(wordFor(at), -1L);
      } else {
        memory.getAndOrLong(wordFor(at), mask);
      }
    }
  }

  /** Clears a range that the caller owns, as {@link #set} sets one. */
  public void clear(long from, long to) {
    for (long at = from; at < to; at = nextWord(at)) {
      long mask = mask(at >>> shift, to >>> shift);
      if (mask == -1L) {
        memory.storeLong(wordFor(at), 0);
      } else {
        memory.getAndAndLong(wordFor(at), ~mask);
      }
    }
  }

  /** The first address from {@code from} whose bit is set, or {@code limit}. */
  public long nextSet(long from, long limit) {
    return next(from, limit, 0);
  }

  /** The first address from {@code from} whose bit is clear, or {@code limit}. */
  public long nextClear(long from, long limit) {
    return next(from, limit, -1L);
  }

  /** The heap bytes in the range whose bits are set. */
  public long bytesSet(long from, long to) {
    long bits = 0;
    for (long at = from; at < to; at = nextWord(at)) {
      bits += Long.bitCount(memory.loadLong(wordFor(at)) & mask(at >>> shift, to >>> shift));
    }
    return bits << shift;
  }

  private long next(long from, long limit, long flip) {
    for (long at = from; at < limit; at = nextWord(at)) {
      long bits = (memory.loadLong(wordFor(at)) ^ flip) >>> (at >>> shift);
      if (bits != 0) {
        return Math.min(limit, at + ((long) Long.numberOfTrailingZeros(bits) << shift));
      }
    }
    return limit;
  }
}
