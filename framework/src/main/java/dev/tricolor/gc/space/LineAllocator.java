package dev.tricolor.gc.space;

import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Span;
import org.agrona.BitUtil;

/**
 * Bumps through the holes of a block that it has to itself, and keeps a second block for overflow.
 * It belongs to one thread at a time, and takes a lock only to change blocks.
 */
final class LineAllocator {
  /** Whether its thread may use it until the next sweep. */
  boolean admitted;

  private final Context context;
  private final ImmixBlocks blocks;
  private final Hole hole = new Hole();
  private final Hole overflow = new Hole();

  LineAllocator(Context context, ImmixBlocks blocks) {
    this.context = context;
    this.blocks = blocks;
  }

  /** Puts room for the request in its span, if there is any. */
  boolean allocate(Allocation request) {
    long min = request.bytes();
    long desired = request.desiredBytes();
    Span into = request.span();
    while (!hole.bump(min, desired, into)) {
      // An object of several lines goes to the overflow block sooner than waste a free line.
      if (hole.limit - hole.top >= blocks.lineSize()
          && (overflow.bump(min, min, into)
              || (overflow.nextBlock(false) && overflow.bump(min, min, into)))) {
        return true;
      } else if (!hole.nextHole() && !hole.nextBlock(true)) {
        return overflow.bump(min, desired, into);
      }
    }
    return true;
  }

  /** Brings the tops of its blocks up to date, so that they can be walked. */
  void publish() {
    hole.publish();
    overflow.publish();
  }

  /** Lets other allocators have what is left of its blocks. */
  void giveBack() {
    hole.giveBack();
    overflow.giveBack();
    admitted = false;
  }

  /** What is left of a hole, in a block that is 0 if there is none. */
  private final class Hole {
    long block;
    long top;
    long limit;

    boolean bump(long min, long desired, Span into) {
      if (limit - top < min) {
        return false;
      }
      into.set(top, Math.min(limit, top + desired));
      context.arena().unpoison(top, into.end());
      top = into.end();
      return true;
    }

    boolean nextHole() {
      long end = block == 0 ? 0 : block + blocks.size();
      long start = blocks.holeStart(limit, end);
      if (start < end) {
        skipTo(limit);
        top = start;
        limit = blocks.holeEnd(start, end);
      }
      return start < end;
    }

    boolean nextBlock(boolean mayRecycle) {
      long next = blocks.take(mayRecycle);
      if (next == 0) {
        return false;
      }
      skipTo(limit);
      publish();
      block = next;
      top = blocks.topOf(next);
      limit = top;
      return nextHole();
    }

    void publish() {
      if (block != 0) {
        blocks.setTop(block, top);
      }
    }

    void giveBack() {
      if (block != 0) {
        skipTo(BitUtil.align(top, blocks.lineSize()));
        publish();
        blocks.giveBack(block);
        block = 0;
        top = 0;
        limit = 0;
      }
    }

    private void skipTo(long address) {
      context.arena().unpoison(top, address);
      context.objects().fill(top, address);
      top = address;
    }
  }
}
