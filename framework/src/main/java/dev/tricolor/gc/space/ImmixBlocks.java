package dev.tricolor.gc.space;

import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.internal.pages.LargeObjectSpace;
import dev.tricolor.gc.internal.pages.Pages;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;
import org.agrona.BitUtil;

/**
 * The heap as blocks of lines. Only a sweep decides which lines are free; allocation reads its
 * answer. A hole is a run of free lines, and a block is recyclable if it has both objects and
 * holes.
 *
 * <p>Holes are used in address order, and those below a block's top are parsable.
 */
final class ImmixBlocks {
  private static final Setting<Long> BLOCK =
      Setting.granule(
              "block-size", 32, 1 << 20, "an object over half a block gets blocks of its own")
          .withSmallValues("32", "64", "128");
  private static final Setting<Long> LINE =
      Setting.granule("line-size", 8, 1 << 20, "the unit in which a block's memory is reclaimed")
          .withSmallValues("8", "16", "32", "64");
  private static final Setting<Integer> HEADROOM =
      Setting.integer(
              "headroom-percent", 0, 50, "the share of the heap that is kept free to evacuate into")
          .withSmallValues("0", "10", "50");

  // A block's entry: whether it holds small objects, its top, and what the last sweep found in it.
  private static final int IN_USE = 0;
  private static final int TOP = 4;
  private static final int HOLES = 8;
  private static final int LIVE_BYTES = 12;
  private static final int HOLE_BYTES = 16;
  private static final int ENTRY_BYTES = 20;

  private final Arena arena;
  private final Memory memory;
  private final ObjectModel objects;
  private final MarkBits marks;
  private final Pages pages;
  private final LargeObjectSpace large;
  private final long line;
  private final long headroom;
  private final long entries;
  private final Bitmap freeLines;

  /** Outside pauses it guards the pages, the large objects and the fields below. */
  private final Lock lock;

  /** The recyclable blocks that no allocator holds. None lies below the cursor. */
  private final Bitmap recyclable;

  private long cursor;

  /**
   * The blocks that have been allocated in since they were swept, and those of them that were free.
   */
  private final Bitmap taken;

  private final Bitmap fresh;

  /** A word: the bytes in the holes of the blocks that are not taken. */
  private final long holeBytes;

  ImmixBlocks(Context context, MarkBits marks) {
    this.arena = context.arena();
    this.memory = context.memory();
    this.objects = context.objects();
    this.marks = marks;
    this.pages = new Pages(arena, context.settings().get(BLOCK, context.scaled(32, 64, 32 << 10)));
    this.large = new LargeObjectSpace(context, pages);
    this.line = context.settings().get(LINE, Arena.scaled(size(), 8, 16, 256));
    if (line > size()) {
      throw new BadInputException("line-size is larger than block-size");
    }
    this.headroom = range().bytes() * context.settings().get(HEADROOM, 2) / 100 & -size();
    this.entries = arena.reserveBiased("block table", pages.shift(), ENTRY_BYTES);
    this.freeLines = Bitmap.reserve(arena, "free lines", Long.numberOfTrailingZeros(line));
    this.lock = context.newLock("space lock");
    this.recyclable = Bitmap.reserve(arena, "recyclable blocks", pages.shift());
    this.cursor = range().end();
    this.taken = Bitmap.reserve(arena, "taken blocks", pages.shift());
    this.fresh = Bitmap.reserve(arena, "fresh blocks", pages.shift());
    this.holeBytes = arena.word("bytes in holes");
  }

  long size() {
    return pages.size();
  }

  long lineSize() {
    return line;
  }

  Range range() {
    return pages.range();
  }

  long freeBlockBytes() {
    return range().bytes() - pages.takenBytes();
  }

  long holeBytes() {
    return memory.loadLong(holeBytes);
  }

  long headroom() {
    return headroom;
  }

  Bitmap taken() {
    return taken;
  }

  Bitmap fresh() {
    return fresh;
  }

  /** The lowest recyclable block, if one will do, or else a free one. 0 if there is neither. */
  long take(boolean mayRecycle) {
    lock.lock();
    cursor = recyclable.nextSet(cursor, range().end());
    long block = 0;
    if (mayRecycle && cursor < range().end()) {
      block = cursor;
      recyclable.clear(block, block + size());
      if (!taken.isSet(block)) {
        taken.setShared(block);
        addHoleBytes(-holeBytesIn(block));
      }
    } else if (freeBlockBytes() - size() >= headroom) {
      block = takeFree();
      fresh.setShared(block);
      freeLines.set(block, block + size());
      arena.poison(block, block + size());
    }
    lock.unlock();
    return block;
  }

  /** A free block, which may be part of the headroom, or 0. */
  long takeForCopies() {
    lock.lock();
    long block = freeBlockBytes() > 0 ? takeFree() : 0;
    lock.unlock();
    return block;
  }

  /** Lets another allocator have the holes above the block's top, which must start a line. */
  void giveBack(long block) {
    if (holeStart(topOf(block), block + size()) < block + size()) {
      lock.lock();
      recyclable.set(block, block + size());
      cursor = Math.min(cursor, block);
      lock.unlock();
    }
  }

  boolean allocateLarge(long bytes, Span into) {
    lock.lock();
    boolean found = freeBlockBytes() - bytes >= headroom && large.allocate(bytes, into);
    if (found) {
      taken.setShared(into.start());
    }
    lock.unlock();
    return found;
  }

  long topOf(long block) {
    return block + memory.loadInt(entry(block) + TOP);
  }

  void setTop(long block, long top) {
    memory.storeInt(entry(block) + TOP, (int) (top - block));
  }

  /** As of the last sweep; none in a block that was free then. */
  int holesIn(long block) {
    return memory.loadInt(entry(block) + HOLES);
  }

  int liveBytesIn(long block) {
    return memory.loadInt(entry(block) + LIVE_BYTES);
  }

  /** The first free line from one, or the limit. */
  long holeStart(long from, long limit) {
    return freeLines.nextSet(from, limit);
  }

  long holeEnd(long start, long limit) {
    return freeLines.nextClear(start, limit);
  }

  /** Visits a block's marked objects, and all that have been born in it since the last sweep. */
  void forEachObject(long block, LongConsumer visitor) {
    if (large.startsAt(block)) {
      objects.forEachObject(block, block + objects.sizeOf(block), visitor);
    } else if (isInUse(block)) {
      long top = topOf(block);
      long at = block;
      for (long hole = holeStart(at, top); hole < top; hole = holeStart(at, top)) {
        marks.forEachMarked(objects, at, hole, visitor);
        at = holeEnd(hole, top);
        objects.forEachObject(hole, at, visitor);
      }
      marks.forEachMarked(objects, at, block + size(), visitor);
    }
  }

  /**
   * Frees the lines of a block in which no word is marked. Workers may sweep different blocks.
   *
   * @return how many more bytes are marked in it than at its last sweep
   */
  long sweepLines(long block) {
    if (!isInUse(block)) {
      return large.startsAt(block) && marks.isMarked(block) ? objects.sizeOf(block) : 0;
    }
    long before = liveBytesIn(block);
    long end = block + size();
    long live = marks.bits().bytesSet(block, end);
    int holes = 0;
    freeLines.clear(block, end);
    for (long hole = live == 0 ? end : unmarkedLine(block, end); hole < end; holes++) {
      long holeEnd = marks.nextMarked(hole, end) & -line;
      freeLines.set(hole, holeEnd);
      arena.poison(hole, holeEnd);
      hole = unmarkedLine(holeEnd, end);
    }
    setTop(block, block);
    memory.storeInt(entry(block) + HOLES, holes);
    memory.storeInt(entry(block) + LIVE_BYTES, (int) live);
    memory.storeInt(
        entry(block) + HOLE_BYTES, holes == 0 ? 0 : (int) freeLines.bytesSet(block, end));
    return live - before;
  }

  /**
   * Once their lines have been swept, all blocks or just the taken ones: frees those that are
   * empty, a run at a time, and the dead large objects.
   */
  void sweepBlocks(boolean all) {
    long end = range().end();
    if (all) {
      memory.storeLong(holeBytes, 0);
    }
    long emptyFrom = range().start();
    long emptyTo = emptyFrom;
    for (long block = next(range().start(), all); block < end; block = next(block + size(), all)) {
      if (file(block)) {
        if (block != emptyTo) {
          release(emptyFrom, emptyTo);
          emptyFrom = block;
        }
        emptyTo = block + size();
      }
    }
    release(emptyFrom, emptyTo);
    taken.clear(range().start(), end);
    fresh.clear(range().start(), end);
  }

  /**
   * Beside the allocators: sweeps a block unless it is taken, and returns the bytes that this
   * frees.
   */
  long sweepAlone(long block) {
    lock.lock();
    long before = freeBlockBytes() + holeBytes();
    if (!taken.isSet(block)) {
      addHoleBytes(isInUse(block) ? -holeBytesIn(block) : 0);
      sweepLines(block);
      if (file(block)) {
        release(block, block + size());
      }
    } else if (isInUse(block)) {
      // So that what has died here is not set against the survivors at its next sweep.
      int live = (int) marks.bits().bytesSet(block, block + size());
      memory.storeInt(entry(block) + LIVE_BYTES, live);
    }
    long freed = freeBlockBytes() + holeBytes() - before;
    lock.unlock();
    return freed;
  }

  private long next(long block, boolean all) {
    return all ? block : taken.nextSet(block, range().end());
  }

  /** Puts a swept block where allocators look. True if it is empty, and is to be released. */
  private boolean file(long block) {
    if (!isInUse(block)) {
      if (large.startsAt(block) && !marks.isMarked(block)) {
        large.free(block);
      }
      return false;
    } else if (holesIn(block) > 0) {
      recyclable.setShared(block);
      cursor = Math.min(cursor, block);
      addHoleBytes(holeBytesIn(block));
    } else if (recyclable.isSet(block)) {
      recyclable.clear(block, block + size());
    }
    boolean empty = liveBytesIn(block) == 0;
    if (empty) {
      memory.storeInt(entry(block) + IN_USE, 0);
    }
    return empty;
  }

  private int holeBytesIn(long block) {
    return memory.loadInt(entry(block) + HOLE_BYTES);
  }

  private void addHoleBytes(long bytes) {
    memory.storeLong(holeBytes, holeBytes() + bytes);
  }

  private long unmarkedLine(long from, long limit) {
    long start = BitUtil.align(marks.nextUnmarked(from, limit), line);
    while (start < limit && marks.nextMarked(start, start + line) < start + line) {
      start = BitUtil.align(marks.nextUnmarked(start + line, limit), line);
    }
    return start;
  }

  private void release(long from, long to) {
    if (from < to) {
      pages.release(from, to - from);
    }
  }

  private long takeFree() {
    long block = pages.takeOne();
    memory.storeInt(entry(block) + IN_USE, 1);
    taken.setShared(block);
    return block;
  }

  private boolean isInUse(long block) {
    return memory.loadInt(entry(block) + IN_USE) != 0;
  }

  private long entry(long block) {
    return entries + ENTRY_BYTES * (block >>> pages.shift());
  }
}
