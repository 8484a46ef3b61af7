package dev.tricolor.stress.internal.explorer.schedule;

import java.util.Arrays;

/** The memory that all threads see. An access is a word, and a mask of its bytes. */
public final class Words {
  /** Like native memory, this starts out as junk: here neither a header nor an address. */
  private static final long JUNK = 0xD0D0D0D0D0D0D0D0L;

  private final long[] words;

  /** Counts the stores that changed something, which a spinning thread does not make. */
  private int changes;

  public Words(long bytes) {
    words = new long[index(bytes + 7)];
    Arrays.fill(words, JUNK);
  }

  static int index(long address) {
    return (int) (address >>> 3);
  }

  static int shift(long address) {
    return ((int) address & 7) << 3;
  }

  static long mask(long address, int width) {
    return -1L >>> (Long.SIZE - Byte.SIZE * width) << shift(address);
  }

  public long bytes() {
    return 8L * words.length;
  }

  /** What memory holds, whatever waits in store buffers. */
  public long read(long address, int width) {
    long word = words[(int) (address >>> 3)];
    return width == Long.BYTES ? word : (word & mask(address, width)) >>> shift(address);
  }

  void write(long address, int width, long value) {
    long mask = mask(address, width);
    put(index(address), mask, value << shift(address) & mask);
  }

  long get(int index) {
    return words[index];
  }

  void put(int index, long mask, long bits) {
    long word = (words[index] & ~mask) | bits;
    changes += word == words[index] ? 0 : 1;
    words[index] = word;
  }

  void fill(long address, long bytes, long word) {
    Arrays.fill(words, index(address), index(address + bytes), word);
    changes++;
  }

  int changes() {
    return changes;
  }
}
