package dev.tricolor.collectors.internal.immix;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.trace.Evacuation;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;

/**
 * Opportunistic evacuation: an object in a candidate block is copied to a free block while there is
 * one. Every other object is marked where it is.
 *
 * @param lock guards the free blocks against other workers
 */
record Defragmentation(
    ObjectModel objects, Blocks blocks, MarkBits marks, Bitmap candidates, Lock lock)
    implements Evacuation {
  static Defragmentation reserve(Context context, Blocks blocks, MarkBits marks) {
    Arena arena = context.arena();
    return new Defragmentation(
        context.objects(),
        blocks,
        marks,
        Bitmap.reserve(arena, "candidates", Long.numberOfTrailingZeros(blocks.size())),
        context.newLock("evacuation lock"));
  }

  /**
   * Chooses the blocks that had the most holes after the last collection, as far as the free blocks
   * can hold what was live in them then. Returns their number.
   */
  int chooseCandidates() {
    Range range = blocks.range();
    long[] liveByHoles = new long[Math.toIntExact(blocks.size() / blocks.lineSize() / 2 + 2)];
    for (long block = range.start(); block < range.end(); block += blocks.size()) {
      liveByHoles[blocks.holesIn(block)] += blocks.liveBytesIn(block);
    }
    long room = blocks.freeBytes();
    int threshold = liveByHoles.length - 1;
    while (threshold > 1 && liveByHoles[threshold] <= room) {
      room -= liveByHoles[threshold--];
    }
    int chosen = 0;
    for (long block = range.start(); block < range.end(); block += blocks.size()) {
      int holes = blocks.holesIn(block);
      if (holes > threshold || (holes == threshold && blocks.liveBytesIn(block) <= room)) {
        room -= holes == threshold ? blocks.liveBytesIn(block) : 0;
        candidates.set(block, block + blocks.size());
        chosen++;
      }
    }
    return chosen;
  }

  /** After the trace: what found no room becomes an ordinary survivor. */
  void finish() {
    Memory memory = objects.memory();
    Range range = blocks.range();
    for (long block = range.start(); block < range.end(); block += blocks.size()) {
      if (candidates.isSet(block)) {
        marks.forEachMarked(
            objects,
            block,
            block + blocks.size(),
            object -> memory.storeLong(object, memory.loadLong(object) & ~Header.RETAINED));
      }
    }
    candidates.clear(range.start(), range.end());
  }

  @Override
  public boolean isCondemned(long reference) {
    return reference != 0 && candidates.isSet(reference);
  }

  @Override
  public boolean markInPlace(long object) {
    return !marks.isMarked(object) && marks.mark(object, objects.sizeOf(object), false);
  }

  @Override
  public boolean survivesInPlace(long object) {
    return marks.isMarked(object);
  }

  @Override
  public void placed(int destination, long copy, long bytes) {
    marks.mark(copy, bytes, false);
  }

  @Override
  public void retained(long object) {
    markInPlace(object);
  }

  /** A worker that asks for less than a block leaves the rest of it as free lines. */
  @Override
  public boolean allocate(int worker, int destination, long min, long desired, Span into) {
    lock.lock();
    long block = blocks.take();
    lock.unlock();
    into.set(block, block + desired);
    return block != 0;
  }

  @Override
  public boolean giveBack(int destination, long from, long to) {
    return true;
  }
}
