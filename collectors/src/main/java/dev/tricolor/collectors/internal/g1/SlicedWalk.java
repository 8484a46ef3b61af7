package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.schedule.Slice;
import org.agrona.collections.LongArrayList;

/** A walk over some ranges, the last first. It belongs to whoever runs the marking's next slice. */
abstract class SlicedWalk {
  /** The end and the start of each range that is still to be walked. */
  private final LongArrayList ranges = new LongArrayList();

  private long next;
  private long end;

  /** Deals with the first part of a range, and returns where that part ends. */
  abstract long step(long from, long end);

  final void add(long from, long to) {
    ranges.addLong(to);
    ranges.addLong(from);
  }

  /** False if the slice ended first. */
  final boolean run(Slice slice) {
    for (long done = 0; hasMore(); ) {
      if (slice.isOver(done)) {
        return false;
      }
      long from = next;
      next = step(from, end);
      done += next - from;
    }
    return true;
  }

  final void abandon() {
    ranges.clear();
    next = end;
  }

  private boolean hasMore() {
    while (next >= end && !ranges.isEmpty()) {
      next = ranges.popLong();
      end = ranges.popLong();
    }
    return next < end;
  }
}
