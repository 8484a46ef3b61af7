package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.barrier.CoalescingBarrier;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.space.LineSpace;

/**
 * Free blocks as buffers for copies. A whole buffer becomes mature at once, so a copy costs no
 * bits.
 */
record CopyBlocks(LineSpace space, MatureTables tables, CoalescingBarrier barrier) {
  boolean allocate(long bytes, Span into) {
    long block = space.takeForCopies();
    if (block != 0) {
      into.set(block, block + bytes);
      tables.mature().markRange(block, block + bytes);
      promoted(block, block + bytes);
    }
    return block != 0;
  }

  /** The sweep makes free lines of it. */
  boolean giveBack(long from, long to) {
    tables.mature().clear(from, to);
    return true;
  }

  /** The range has just become mature. */
  void promoted(long from, long to) {
    barrier.counted(from, to);
    if (tables.isBlackening()) {
      tables.traced().markRange(from, to);
    }
  }
}
