package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.Marking;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.LineSpace;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.Marker;

/**
 * The marking of a snapshot, which finds the dead cycles and the dead objects whose counts have
 * stuck. Pauses go on meanwhile, and what they promote is black.
 */
final class BackupTrace {

  private final LineSpace space;
  private final MatureTables tables;
  private final ConcurrentMarking view;
  private final Marker marker;

  // These pass from one slice's runner to the next.
  private long cursor;
  private long deadBytes;

  BackupTrace(Context context, Gang gang, LineSpace space, MatureTables tables) {

    this.space = space;
    this.tables = tables;
    this.view = new ConcurrentMarking(context, tables.traced(), tables);
    this.marker = new Marker(context, gang, tables.traced(), tables);
    if (gang.workers() == 1) {
      marker.ownMarkWords();
    }
  }

  Marker marker() {
    return marker;
  }

  Marking part() {
    return view.part();
  }

  /** At the end of a pause, when every object is mature. */
  void start() {
    tables.setBlackening(true);
    view.start(marker);
    marker.shadeRoots();
  }

  /**
   * Takes what barriers have shaded. A pause does so too, before its decrements can free any of it.
   */
  void takeLogged() {
    view.takeShaded(marker::shade);
    view.takeRegreyed(
        holder -> {
          if (tables.contains(holder)) {
            marker.rescan(holder);
          }
        });
  }

  /** The references that stores have erased are shaded as they arrive, and decremented later. */
  boolean mark(Slice slice, AddressLog oldValues, Decrements.Batch due) {
    oldValues.drain(
        erased -> {
          due.overwritten().addLong(erased);
          marker.shade(erased);
        });
    view.takeShaded(marker::shade);
    return marker.drain(slice);
  }

  /** In a pause, after its increments: ends the marking, and leaves nothing dead in the batch. */
  void finish(Decrements.Batch due) {
    due.overwritten().forEachOrderedLong(marker::shade);
    marker.finish();
    view.end();
    due.update(object -> tables.traced().isMarked(object) ? object : 0);
    cursor = space.range().end();
    deadBytes = 0;
  }

  /** Downwards, so that a large object has no bits left when its first block frees it. */
  boolean sweep(Slice slice, Collection collection) {
    for (long work = 0;
        cursor > space.range().start();
        work += Math.max(8, space.blockSize() / 16)) {
      if (slice.isOver(work)) {
        return false;
      }
      cursor -= space.blockSize();
      long before = deadBytes;
      tables.traced().forEachGap(cursor, cursor + space.blockSize(), this::forgetDead);
      if (deadBytes > before) {
        space.sweepBlock(cursor);
      }
    }
    collection.sum("freedByTraceBytes", (double) deadBytes);
    tables.setBlackening(false);
    return true;
  }

  /** Clears the marks and the remembered slots. */
  boolean reset(Slice slice) {
    for (long work = 0; cursor < space.range().end(); work += Math.max(8, space.blockSize() / 16)) {
      if (slice.isOver(work)) {
        return false;
      }
      tables.traced().clear(cursor, cursor + space.blockSize());
      tables.remembered().clear(cursor, cursor + space.blockSize());
      cursor += space.blockSize();
    }
    return true;
  }

  private void forgetDead(long from, long to) {
    long bytes = tables.mature().bits().bytesSet(from, to);
    if (bytes > 0) {
      tables.forget(from, to);
      deadBytes += bytes;
    }
  }
}
