package dev.tricolor.collectors.internal.sweeping.marksweep;

import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.trace.Marks;
import dev.tricolor.memory.Memory;

/** A mark in each header. It needs no table, but a sweep has to visit every object, dead or not. */
public record HeaderMarks(Memory memory, ObjectModel objects) implements Marks {
  @Override
  public boolean isMarked(long object) {
    return (memory.loadLong(object) & Header.MARKED) != 0;
  }

  @Override
  public boolean mark(long object, long bytes, boolean alone) {
    if (alone) {
      memory.storeLong(object, memory.loadLong(object) | Header.MARKED);
      return true;
    }
    return (memory.getAndOrLong(object, Header.MARKED) & Header.MARKED) == 0;
  }

  @Override
  public long nextMarked(long from, long to) {
    return skip(from, to, false);
  }

  @Override
  public long nextUnmarked(long from, long to) {
    return skip(from, to, true);
  }

  @Override
  public void clear(long from, long to) {
    for (long at = nextMarked(from, to); at < to; at = nextMarked(at, to)) {
      // Atomic: during a lazy sweep, another mutator may be locking or hashing the object.
      memory.getAndAndLong(at, ~Header.MARKED);
    }
  }

  private long skip(long from, long to, boolean marked) {
    long at = from;
    while (at < to && isMarked(at) == marked) {
      at += objects.sizeOf(at);
    }
    return at;
  }
}
