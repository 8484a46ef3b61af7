package dev.tricolor.collectors.internal.immix;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;

/**
 * Bumps through the holes in address order, and then through free blocks. What it hands out is
 * marked until the next collection, so that the marks alone say where objects are.
 */
final class LineAllocator {
  private static final Setting<Integer> HEADROOM =
      Setting.integer(
              "headroom-percent", 0, 50, "the share of the heap that is kept free to evacuate into")
          .withSmallValues("0", "10", "50");

  private final Memory memory;
  private final Blocks blocks;
  private final MarkBits marks;
  private final long headroom;
  private final long used;

  /** Guards the blocks, the count of used bytes, and the fields below. */
  private final Lock lock;

  private final BumpSpace hole;
  private final BumpSpace overflow;

  /** Every hole below this has been used or skipped. */
  private long cursor;

  LineAllocator(Context context, Blocks blocks, MarkBits marks) {
    Arena arena = context.arena();
    this.memory = context.memory();
    this.blocks = blocks;
    this.marks = marks;
    this.headroom =
        blocks.range().bytes() * context.settings().get(HEADROOM, 2) / 100 & -blocks.size();
    this.used = arena.word("used bytes");
    this.lock = context.newLock("space lock");
    this.hole = new BumpSpace(arena, "hole");
    this.overflow = new BumpSpace(arena, "overflow block");
  }

  /** In a pause, after a sweep. */
  void restart(long usedBytes) {
    cursor = blocks.range().start();
    hole.place(cursor, cursor, cursor);
    overflow.place(cursor, cursor, cursor);
    memory.storeLong(used, usedBytes);
  }

  /** Takes at least {@code min} and at most {@code desired} bytes. */
  boolean allocate(long min, long desired, Span into) {
    lock.lock();
    boolean found =
        min > blocks.size() / 2
            ? hasBlocksFor(min) && blocks.allocateLarge(min, into)
            : bump(min, desired, into);
    if (found) {
      marks.markRange(into.start(), into.end());
      memory.storeLong(used, usedBytes() + into.end() - into.start());
    }
    lock.unlock();
    return found;
  }

  long usedBytes() {
    return memory.loadLong(used);
  }

  private boolean bump(long min, long desired, Span into) {
    while (!hole.allocate(min, desired, into)) {
      // An object of several lines goes to the overflow block sooner than waste a free line.
      if (hole.freeBytes() >= blocks.lineSize()
          && (overflow.allocate(min, min, into)
              || (nextBlock(overflow) && overflow.allocate(min, min, into)))) {
        return true;
      } else if (!nextHole() && !nextBlock(hole)) {
        return overflow.allocate(min, desired, into);
      }
    }
    return true;
  }

  private boolean nextHole() {
    while (cursor < blocks.range().end()) {
      long block = cursor & -blocks.size();
      long limit = block + blocks.size();
      long start = blocks.holesIn(block) == 0 ? limit : blocks.holeStart(cursor, limit);
      cursor = blocks.holeEnd(start, limit);
      if (start < limit) {
        hole.place(start, start, cursor);
        return true;
      }
    }
    return false;
  }

  private boolean nextBlock(BumpSpace space) {
    long block = hasBlocksFor(blocks.size()) ? blocks.take() : 0;
    if (block != 0) {
      space.place(block, block, block + blocks.size());
    }
    return block != 0;
  }

  private boolean hasBlocksFor(long bytes) {
    return blocks.freeBytes() - bytes >= headroom;
  }
}
