package dev.tricolor.gc;

import dev.tricolor.memory.Memory;

/**
 * Reserves a collector's side tables in the heap's {@link Memory}. A heap is built twice: once with
 * no memory behind it, to measure it, and once for real. So a constructor may reserve, but must not
 * access what it reserved. Results and the checker's stories show each table by its name.
 */
public interface Arena {
  /** The bytes of a cache line. Reservations never share one. */
  int LINE = 64;

  /** The heap's start is aligned to any power of two up to this and to the heap's size. */
  long MAX_GRANULE = 32 << 20;

  /** The largest heap. */
  long MAX_HEAP_BYTES = 31L << 30;

  /** A power of two near {@code bytes / divisor}, within bounds. */
  static long scaled(long bytes, long divisor, long min, long max) {
    return Math.max(min, Math.min(max, Long.highestOneBit(bytes / divisor)));
  }

  /** What the addresses refer to. */
  Memory memory();

  /** The addresses that objects may have. */
  Range heap();

  /** The address of a zeroed table. */
  long reserve(String name, long bytes);

  /** The address of a table whose owner writes each word before reading it. */
  long reserveUninitialized(String name, long bytes);

  /** The address of a zeroed control word. */
  default long word(String name) {
    return reserve(name, 8);
  }

  /**
   * A zeroed table with an entry for every {@code 1 << shift} heap bytes.
   *
   * @return its biased base: an address has its entry at {@code base + (address >>> shift) *
   *     entryBytes}
   */
  default long reserveBiased(String name, int shift, int entryBytes) {
    long first = heap().start() >>> shift;
    long entries = (heap().end() >>> shift) - first + 1;
    return reserve(name, entries * entryBytes) - first * entryBytes;
  }

  /** As {@link #reserveBiased}, for entries of 1 to 64 bits that are packed into whole words. */
  default long reservePacked(String name, int shift, int bits) {
    return reserveBiased(name, shift + Integer.numberOfTrailingZeros(Long.SIZE / bits), Long.BYTES);
  }

  /**
   * Declares a part of the heap free, as all of it is at first. Under {@code --verify} and in the
   * checker, any access to it is then a fault.
   */
  void poison(long from, long to);

  /** Declares a part of the heap in use. */
  void unpoison(long from, long to);
}
