package dev.tricolor.gc.space;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import org.jspecify.annotations.Nullable;

/**
 * Where every marked word will go. Words below the dense prefix's end stay; each of the others
 * slides down by the dead words between that end and itself.
 *
 * @param blocks for each word of the mark bitmap, the new address of the first live word that it
 *     covers
 * @param packing the gaps to leave, in a heap of regions, which has no dense prefix
 */
record SlideSummary(
    Memory memory, Bitmap live, long blocks, Bounds bounds, @Nullable Packing packing) {
  /** Set before the workers start. */
  static final class Bounds {
    long prefixEnd;
    long newTop;
  }

  static SlideSummary reserve(Arena arena, MarkBits marks, @Nullable Packing packing) {
    long blocks = arena.reserveBiased("compaction blocks", 9, 4);
    return new SlideSummary(arena.memory(), marks.bits(), blocks, new Bounds(), packing);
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
    bounds.newTop = packing == null ? next : packing.plan(range);
  }

  /** The live words of a region stay together on either side of this address. */
  long splitOf(long from, long to) {
    return packing == null ? to : Math.min(to, packing.splitOf(from));
  }

  /** For a dead word, the new address of the next live one. Null stays null. */
  long newAddress(long address) {
    if (address < bounds.prefixEnd) {
      return address;
    }
    long below = memory.loadLong(live.wordFor(address)) & (live.bitFor(address) - 1);
    return ObjectModel.expand(memory.loadInt(blocks + 4 * (address >>> 9)))
        + 8L * Long.bitCount(below)
        + (packing == null ? 0 : packing.offsetOf(address));
  }
}
