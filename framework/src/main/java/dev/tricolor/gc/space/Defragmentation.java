package dev.tricolor.gc.space;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.trace.Evacuation;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.memory.Memory;

/**
 * Opportunistic evacuation: an object in a candidate block is copied to a free block while there is
 * one. Every other object is marked where it is.
 *
 * @param scope hears of every survivor, at the address that it keeps
 */
record Defragmentation(
    ObjectModel objects, ImmixBlocks blocks, MarkBits marks, Scope scope, Bitmap candidates)
    implements Evacuation {
  static Defragmentation reserve(Context context, ImmixBlocks blocks, MarkBits marks, Scope scope) {
    int shift = Long.numberOfTrailingZeros(blocks.size());
    Bitmap candidates = Bitmap.reserve(context.arena(), "candidates", shift);
    return new Defragmentation(context.objects(), blocks, marks, scope, candidates);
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
    long room = blocks.freeBlockBytes();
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
    return !marks.isMarked(object) && mark(object, objects.sizeOf(object));
  }

  @Override
  public boolean survivesInPlace(long object) {
    return marks.isMarked(object);
  }

  @Override
  public void placed(int destination, long copy, long bytes) {
    mark(copy, bytes);
  }

  @Override
  public void retained(long object) {
    markInPlace(object);
  }

  @Override
  public boolean dealsInBuffers() {
    return true;
  }

  @Override
  public boolean allocate(int worker, int destination, long min, long desired, Span into) {
    long block = blocks.takeForCopies();
    into.set(block, block + desired);
    return block != 0;
  }

  @Override
  public boolean giveBack(int destination, long from, long to) {
    return true;
  }

  private boolean mark(long object, long bytes) {
    boolean won = marks.mark(object, bytes, false);
    if (won) {
      scope.marked(object, bytes);
    }
    return won;
  }
}
