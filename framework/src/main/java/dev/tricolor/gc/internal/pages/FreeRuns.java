package dev.tricolor.gc.internal.pages;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;

/**
 * Finds the highest run of free pages that is long enough, in logarithmic time.
 *
 * <p>A binary tree halves the heap, down to leaves of at most 64 pages. Node n has the children 2n
 * and 2n + 1, and records its longest free run and the free runs at its two ends. A change only
 * marks the nodes above it as stale, and the next search measures those again. A heap that is one
 * leaf has no table.
 */
final class FreeRuns {
  private static final int LEAF_PAGES = 64;
  private static final long ROOT = 1;

  // A node's fields count pages. The longest is stored plus one, so a zeroed node is stale.
  private static final int LONGEST = 0;
  private static final int AT_START = 4;
  private static final int AT_END = 8;
  private static final int NODE_BYTES = 12;
  private static final int STALE = 0;

  private final Memory memory;
  private final Bitmap taken;
  private final Range range;
  private final long table;

  FreeRuns(Arena arena, Bitmap taken, Range range) {
    this.memory = arena.memory();
    this.taken = taken;
    this.range = range;
    long leaves = (pages(range.start(), range.end()) + LEAF_PAGES - 1) / LEAF_PAGES;
    this.table =
        leaves > 1
            ? arena.reserve("free runs", 4 * Long.highestOneBit(leaves - 1) * NODE_BYTES)
            : 0;
  }

  /** These pages were taken or released. */
  void changed(long from, long to) {
    if (table != 0) {
      markStale(ROOT, range.start(), range.end(), from, to);
    }
  }

  /** The highest address at which this many bytes of whole pages are free, or 0. */
  long highest(long bytes) {
    long needed = bytes >>> taken.shift();
    long start = range.start();
    long end = range.end();
    if (table != 0 && longest(ROOT, start, end) < needed) {
      return 0;
    }
    for (long node = ROOT; !isLeaf(start, end); ) {
      long middle = middle(start, end);
      long above = field(2 * node + 1, AT_START);
      if (longest(2 * node + 1, middle, end) >= needed) {
        node = 2 * node + 1;
        start = middle;
      } else if (field(2 * node, AT_END) + above >= needed) {
        return middle + (above << taken.shift()) - bytes;
      } else {
        node = 2 * node;
        end = middle;
      }
    }
    return highestInLeaf(start, end, bytes);
  }

  private long highestInLeaf(long start, long end, long bytes) {
    long best = 0;
    for (long run = taken.nextClear(start, end); run < end; ) {
      long runEnd = taken.nextSet(run, end);
      best = runEnd - run >= bytes ? runEnd - bytes : best;
      run = taken.nextClear(runEnd, end);
    }
    return best;
  }

  private void markStale(long node, long start, long end, long from, long to) {
    if (from < end && to > start) {
      memory.storeInt(address(node, LONGEST), STALE);
      if (!isLeaf(start, end)) {
        markStale(2 * node, start, middle(start, end), from, to);
        markStale(2 * node + 1, middle(start, end), end, from, to);
      }
    }
  }

  /** Afterwards neither this node nor any below it is stale. */
  private long longest(long node, long start, long end) {
    long stored = field(node, LONGEST);
    if (stored != STALE) {
      return stored - 1;
    }
    return isLeaf(start, end) ? measureLeaf(node, start, end) : joinChildren(node, start, end);
  }

  private long measureLeaf(long node, long start, long end) {
    long longest = 0;
    long atStart = 0;
    long atEnd = 0;
    for (long run = taken.nextClear(start, end); run < end; ) {
      long runEnd = taken.nextSet(run, end);
      long length = pages(run, runEnd);
      longest = Math.max(longest, length);
      atStart = run == start ? length : atStart;
      atEnd = runEnd == end ? length : 0;
      run = taken.nextClear(runEnd, end);
    }
    return store(node, longest, atStart, atEnd);
  }

  private long joinChildren(long node, long start, long end) {
    long middle = middle(start, end);
    long low = 2 * node;
    long high = low + 1;
    long inLow = longest(low, start, middle);
    long inHigh = longest(high, middle, end);
    long across = field(low, AT_END) + field(high, AT_START);
    return store(
        node,
        Math.max(across, Math.max(inLow, inHigh)),
        inLow == pages(start, middle) ? across : field(low, AT_START),
        inHigh == pages(middle, end) ? across : field(high, AT_END));
  }

  private long store(long node, long longest, long atStart, long atEnd) {
    memory.storeInt(address(node, LONGEST), (int) (longest + 1));
    memory.storeInt(address(node, AT_START), (int) atStart);
    memory.storeInt(address(node, AT_END), (int) atEnd);
    return longest;
  }

  private long field(long node, int offset) {
    return Integer.toUnsignedLong(memory.loadInt(address(node, offset)));
  }

  private long address(long node, int offset) {
    return table + node * NODE_BYTES + offset;
  }

  private boolean isLeaf(long start, long end) {
    return pages(start, end) <= LEAF_PAGES;
  }

  private long middle(long start, long end) {
    return start + ((pages(start, end) / 2) << taken.shift());
  }

  private long pages(long from, long to) {
    return (to - from) >>> taken.shift();
  }
}
