package dev.tricolor.internal.compact;

import dev.tricolor.internal.memory.Arena;
import dev.tricolor.internal.memory.Bitmap;
import dev.tricolor.internal.memory.Range;
import dev.tricolor.internal.object.ObjectModel;
import dev.tricolor.internal.trace.MarkBits;
import dev.tricolor.memory.Memory;

/**
 * Where every marked word will go. Words below the dense prefix's end stay; each of the others
 * slides down by the dead words between that end and itself.
 *
 * @param blocks for each word of the mark bitmap, the new address of the first live word that it
 *     covers
 */
record Summary(Memory memory, Bitmap live, long blocks, Bounds bounds) {
  /** Set before the workers start. */
  static final class Bounds {
    long prefixEnd;
    long newTop;
  }

  static Summary reserve(Arena arena, MarkBits marks) {
    return new Summary(
        arena.memory(), marks.bits(), arena.reserveBiased("compaction blocks", 9, 4), new Bounds());
  }

  /** Grows the prefix, a region at a time, while the dead bytes in it stay within the budget. */
  void compute(Range range, long regionBytes, long prefixLimit, long deadBudget) {
    long end = range.start();
    long dead = 0;
    for (long at = end; at + regionBytes <= prefixLimit && dead <= deadBudget; at += regionBytes) {
      long liveBytes = live.bytesSet(at, at + regionBytes);
      dead += regionBytes - liveBytes;
      end = dead <= deadBudget && liveBytes > 0 ? at + regionBytes : end;
    }
    bounds.prefixEnd = end;
    long block = end & -512L;
    long next = end - live.bytesSet(block, end);
    for (; block < range.end(); block += 512) {
      memory.storeInt(blocks + 4 * (block >>> 9), ObjectModel.compress(next));
      next += 8L * Long.bitCount(memory.loadLong(live.wordFor(block)));
    }
    bounds.newTop = next;
  }

  /** For a dead word, the new address of the next live one. Null stays null. */
  long newAddress(long address) {
    if (address < bounds.prefixEnd) {
      return address;
    }
    long below = memory.loadLong(live.wordFor(address)) & (live.bitFor(address) - 1);
    return ObjectModel.expand(memory.loadInt(blocks + 4 * (address >>> 9)))
        + 8L * Long.bitCount(below);
  }
}
