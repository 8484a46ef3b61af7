package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.internal.pages.LargeObjectSpace;
import dev.tricolor.gc.internal.pages.Pages;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import org.agrona.BitUtil;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongHashSet;

/**
 * Pages that each hold cells of one size, and a large-object space. What is allocated is marked
 * until the next collection, so that the marks alone say where objects are.
 */
final class SizeClasses {
  private static final Setting<Long> PAGE =
      Setting.granule(
              "page-size",
              32,
              1 << 20,
              "an object over half a page gets pages of its own, and stays")
          .withSmallValues("32", "64", "128", "256", "512")
          .with(Setting.Hint.SEEN_BY_BARRIERS);

  private final Memory memory;
  private final MarkBits marks;
  private final Pages pages;
  private final Range range;
  private final LargeObjectSpace large;

  /** For each page, the size of its cells, or 0. */
  private final long cellSizes;

  private final long used;

  /** Guards the tables above and {@link #nextFree}. */
  private final Lock lock;

  /** By cell size: the free cell from which a page is being filled. */
  private final Long2LongHashMap nextFree = new Long2LongHashMap(0);

  SizeClasses(Context context, MarkBits marks) {
    Arena arena = context.arena();
    this.memory = context.memory();
    this.marks = marks;
    this.pages = new Pages(arena, context.settings().get(PAGE, context.scaled(64, 64, 32 << 10)));
    this.range = pages.range();
    this.large = new LargeObjectSpace(context, pages);
    this.cellSizes = arena.reserveBiased("cell sizes", pages.shift(), 4);
    this.used = arena.word("used bytes");
    this.lock = context.newLock("space lock");
  }

  boolean allocate(long bytes, Span into) {
    lock.lock();
    boolean found = bytes > pages.size() / 2 ? large.allocate(bytes, into) : takeCell(bytes, into);
    if (found) {
      marks.markRange(into.start(), into.end());
      memory.storeLong(used, usedBytes() + bytes);
    }
    lock.unlock();
    return found;
  }

  long usedBytes() {
    return memory.loadLong(used);
  }

  LongHashSet sizesInUse() {
    LongHashSet sizes = new LongHashSet();
    for (long page = range.start(); page < range.end(); page += pages.size()) {
      sizes.add(cellSizeOf(page));
    }
    sizes.remove(0);
    return sizes;
  }

  long first(long size) {
    return pageOf(size, range.start(), pages.size());
  }

  long last(long size) {
    return lastCell(pageOf(size, range.end() - pages.size(), -pages.size()), size);
  }

  /** The next cell of this size, or an address above the heap's pages. */
  long after(long cell, long size) {
    long page = cell & -pages.size();
    return cell < lastCell(page, size)
        ? cell + size
        : pageOf(size, page + pages.size(), pages.size());
  }

  /** For any cell but the first. */
  long before(long cell, long size) {
    return cell % pages.size() != 0
        ? cell - size
        : lastCell(pageOf(size, cell - pages.size(), -pages.size()), size);
  }

  /** Allocation goes on from this cell. One that starts a page is none: an empty page is freed. */
  void fillFrom(long cell, long size) {
    if (cell % pages.size() == 0) {
      nextFree.remove(size);
    } else {
      nextFree.put(size, cell);
    }
  }

  /** Frees the pages and large objects that have no mark. */
  void release(long markedBytes) {
    for (long page = range.start(); page < range.end(); page += pages.size()) {
      if (!marks.isMarked(page) && large.startsAt(page)) {
        large.free(page);
      } else if (!marks.isMarked(page) && cellSizeOf(page) != 0) {
        memory.storeInt(entry(page), 0);
        pages.release(page, pages.size());
      }
    }
    memory.storeLong(used, markedBytes);
  }

  private boolean takeCell(long bytes, Span into) {
    // Every size up to 64 bytes is a class, and then four for each doubling.
    long size = BitUtil.align(bytes, Math.max(8, Long.highestOneBit(bytes) / 4));
    long cell = nextFree.containsKey(size) ? nextFree.get(size) : pages.takeOne();
    if (cell != 0) {
      memory.storeInt(entry(cell), (int) size);
      fillFrom(cell < lastCell(cell & -pages.size(), size) ? cell + size : 0, size);
      into.set(cell, cell + bytes);
    }
    return cell != 0;
  }

  private long lastCell(long page, long size) {
    return page + (pages.size() / size - 1) * size;
  }

  private long pageOf(long size, long from, long step) {
    long page = from;
    while (range.contains(page) && cellSizeOf(page) != size) {
      page += step;
    }
    return page;
  }

  private long cellSizeOf(long page) {
    return memory.loadInt(entry(page));
  }

  private long entry(long address) {
    return cellSizes + 4 * (address >>> pages.shift());
  }
}
