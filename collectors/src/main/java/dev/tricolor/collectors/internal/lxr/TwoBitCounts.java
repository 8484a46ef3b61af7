package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.memory.Memory;

/**
 * Two bits for each word of the heap, which are not 0 only where a mature object starts. A count
 * that reaches 3 sticks there.
 *
 * @param bits one for every 4 bytes
 */
record TwoBitCounts(Memory memory, Bitmap bits) {
  static final int STUCK = 3;

  static TwoBitCounts reserve(Arena arena) {
    return new TwoBitCounts(arena.memory(), Bitmap.reserve(arena, "reference counts", 2));
  }

  int of(long object) {
    return (int) (memory.loadLong(bits.wordFor(object)) >>> (object >>> 2)) & STUCK;
  }

  /** In a pause, on any worker. */
  void increment(long object) {
    long word = bits.wordFor(object);
    long seen;
    do {
      seen = memory.loadLong(word);
    } while (((seen >>> (object >>> 2)) & STUCK) != STUCK
        && !memory.compareAndSetLongRelaxed(word, seen, seen + bits.bitFor(object)));
  }

  /** In a pause, on any worker: gives a copy the count of its original. */
  void inherit(long copy, long original) {
    memory.getAndOrLong(bits.wordFor(copy), of(original) * bits.bitFor(copy));
  }

  /** For the one thread that changes counts between pauses. */
  void add(long object, int change) {
    long word = bits.wordFor(object);
    memory.storeLong(word, memory.loadLong(word) + change * bits.bitFor(object));
  }

  void clear(long from, long to) {
    bits.clear(from, to);
  }
}
