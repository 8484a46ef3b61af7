package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.FreeLists;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import org.agrona.BitUtil;

/**
 * Returns unmarked blocks to the free lists, in address order, while allocation goes on from them.
 *
 * <p>Neighbouring dead and free blocks are coalesced, except that in a short gap a piece is left
 * apart if its size is in short supply. A long gap is always made one chunk: promotion can split it
 * into any size at no cost, and large objects have nowhere else to go.
 */
public final class Sweeper {
  private static final long SHORT_GAP = 2 * FreeLists.EXACT_LIMIT;

  private final Arena arena;
  private final Memory memory;
  private final ObjectModel objects;
  private final Layout layout;
  private final FreeListSpace space;
  private final FreeLists lists;
  private final Bitmap marked;
  private final CrossingMap crossings;

  // These belong to whoever drives the cycle.
  /** The last chunk that was made, which the next slice extends if it is still whole. */
  private long last;

  private Collection collection;
  private long sweptBytes;
  private long keptApart;
  private long cleared;

  Sweeper(
      Context context, Layout layout, FreeListSpace space, MarkBits marks, CrossingMap crossings) {
    this.arena = context.arena();
    this.memory = context.memory();
    this.objects = context.objects();
    this.layout = layout;
    this.space = space;
    this.lists = space.lists();
    this.marked = marks.bits();
    this.crossings = crossings;
    this.collection = context.world().collection();
  }

  /** In the pause that has finished the marking of this collection. */
  void begin(Collection collection) {
    this.collection = collection;
    space.beginSweep();
    last = 0;
    sweptBytes = 0;
    keptApart = 0;
    cleared = layout.oldStart();
  }

  /** True when the whole space has been swept. */
  public boolean sweep(Slice slice) {
    space.lockAfterMutators();
    long end = layout.oldEnd();
    long from = space.finger();
    long limit = from + Math.min(end - from, slice.bytes());
    long at = from;
    do {
      at = marked.nextClear(at, end);
      if (at < end) {
        at = sweepGap(at, limit);
      }
    } while (at < limit && !slice.isOver(0));
    space.sweptTo(at);
    if (at == end) {
      collection.sum("sweptBytes", (double) sweptBytes);
      collection.sum("uncoalescedChunks", (double) keptApart);
      space.reportFragmentation(collection);
    }
    space.lock().unlock();
    return at == end;
  }

  /** After the sweep, when nobody marks any more: true when all the marks are clear. */
  public boolean reset(Slice slice) {
    // A word of the bitmap stands for 512 bytes.
    long to = Math.min(layout.oldEnd(), cleared + 64 * BitUtil.align(slice.bytes(), 8L));
    long first = marked.wordFor(cleared);
    memory.fill(first, marked.wordFor(to - 1) + 8 - first, (byte) 0);
    cleared = to;
    return to == layout.oldEnd();
  }

  /** Sweeps from an unmarked block to the next marked one, or to some block past the limit. */
  private long sweepGap(long from, long limit) {
    long stop =
        marked.nextSet(from, Math.min(layout.oldEnd(), Math.max(from, limit) + SHORT_GAP + 8));
    long run = resumes(from) ? last : from;
    if (run == from
        && objects.isFiller(memory.loadLong(from))
        && from + objects.sizeOf(from) == stop) {
      last = from;
      return stop;
    }
    unlist(run, from - run);
    boolean isShort = stop - run <= SHORT_GAP;
    long fresh = from;
    long at = from;
    while (at < stop) {
      long header = memory.loadLong(at);
      long bytes = objects.sizeOf(at, objects.shapeFor(header));
      if (objects.isFiller(header)) {
        unlist(at, bytes);
        fresh = at == run ? at + bytes : fresh;
      } else {
        sweptBytes += bytes;
      }
      boolean apart = isShort && space.isShortOf(at - run);
      if (apart || (at > run && at + bytes - run > ObjectModel.MAX_FILLER)) {
        keptApart += apart ? 1 : 0;
        list(run, fresh, at);
        run = at;
        fresh = at;
      }
      at += bytes;
    }
    list(run, fresh, at);
    return at;
  }

  private boolean resumes(long from) {
    return last != 0
        && from == space.finger()
        && objects.isFiller(memory.loadLong(last))
        && last + objects.sizeOf(last) == from;
  }

  private void unlist(long chunk, long bytes) {
    if (bytes >= FreeLists.MIN_CHUNK) {
      lists.remove(chunk, bytes);
    }
  }

  /** Makes a run one chunk. Up to {@code fresh} it was one already. */
  private void list(long run, long fresh, long to) {
    objects.fill(run, to);
    arena.poison(Math.max(fresh, run + FreeLists.MIN_CHUNK), to);
    crossings.extend(run, fresh, to);
    lists.add(run, to - run);
    last = run;
  }
}
