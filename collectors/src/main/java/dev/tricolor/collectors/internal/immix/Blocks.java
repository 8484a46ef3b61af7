package dev.tricolor.collectors.internal.immix;

import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.internal.pages.LargeObjectSpace;
import dev.tricolor.gc.internal.pages.Pages;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import org.agrona.BitUtil;

/**
 * The heap as blocks of lines. A line is free if no word of it is marked, and a hole is a run of
 * free lines in a block that has survivors. The owner provides mutual exclusion.
 */
final class Blocks {
  private static final Setting<Long> BLOCK =
      Setting.granule(
              "block-size", 32, 1 << 20, "an object over half a block gets blocks of its own")
          .withSmallValues("32", "64", "128");
  private static final Setting<Long> LINE =
      Setting.granule("line-size", 8, 1 << 20, "the unit in which a block's memory is reclaimed")
          .withSmallValues("8", "16", "32", "64");

  // A block's entry: whether it holds small objects, and what the last sweep found in it.
  private static final int IN_USE = 0;
  private static final int HOLES = 4;
  private static final int LIVE_BYTES = 8;
  private static final int ENTRY_BYTES = 12;

  private final Arena arena;
  private final Memory memory;
  private final MarkBits marks;
  private final Pages pages;
  private final LargeObjectSpace large;
  private final long line;
  private final long entries;

  // After the last sweep.
  private long holeBytes;
  private long freeBlockBytes;

  Blocks(Context context, MarkBits marks) {
    this.arena = context.arena();
    this.memory = context.memory();
    this.marks = marks;
    this.pages = new Pages(arena, context.settings().get(BLOCK, context.scaled(32, 64, 32 << 10)));
    this.large = new LargeObjectSpace(context, pages);
    this.line = context.settings().get(LINE, Arena.scaled(pages.size(), 8, 16, 256));
    this.entries = arena.reserveBiased("block table", pages.shift(), ENTRY_BYTES);
    if (line > pages.size()) {
      throw new BadInputException("line-size is larger than block-size");
    }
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

  long freeBytes() {
    return range().bytes() - pages.takenBytes();
  }

  /** A free block for small objects, or 0. */
  long take() {
    long block = pages.takeOne();
    if (block != 0) {
      memory.storeInt(entry(block) + IN_USE, 1);
    }
    return block;
  }

  boolean allocateLarge(long bytes, Span into) {
    return large.allocate(bytes, into);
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
    long start = BitUtil.align(marks.nextUnmarked(from, limit), line);
    while (start < limit && marks.nextMarked(start, start + line) < start + line) {
      start = BitUtil.align(marks.nextUnmarked(start + line, limit), line);
    }
    return start;
  }

  long holeEnd(long start, long limit) {
    return marks.nextMarked(start, limit) & -line;
  }

  /** Frees blocks and counts holes. It reads no small object, and returns the bytes not free. */
  long sweep() {
    holeBytes = 0;
    for (long block = range().start(); block < range().end(); block += size()) {
      if (memory.loadInt(entry(block) + IN_USE) != 0) {
        sweep(block, block + size());
      } else if (large.startsAt(block) && !marks.isMarked(block)) {
        large.free(block);
      }
    }
    freeBlockBytes = freeBytes();
    return pages.takenBytes() - holeBytes;
  }

  /** The share of the free memory that the last sweep found in holes. */
  double fragmentationPercent() {
    return 100.0 * (double) holeBytes / (double) Math.max(1, holeBytes + freeBlockBytes);
  }

  boolean isFragmented() {
    return holeBytes > freeBlockBytes;
  }

  private void sweep(long block, long end) {
    long live = marks.bits().bytesSet(block, end);
    int holes = 0;
    for (long hole = live == 0 ? end : holeStart(block, end); hole < end; holes++) {
      long holeEnd = holeEnd(hole, end);
      arena.poison(hole, holeEnd);
      holeBytes += holeEnd - hole;
      hole = holeStart(holeEnd, end);
    }
    memory.storeInt(entry(block) + HOLES, holes);
    memory.storeInt(entry(block) + LIVE_BYTES, (int) live);
    if (live == 0) {
      memory.storeInt(entry(block) + IN_USE, 0);
      pages.release(block, size());
    }
  }

  private long entry(long block) {
    return entries + ENTRY_BYTES * (block >>> pages.shift());
  }
}
