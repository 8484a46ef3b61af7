package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.object.Shape;
import java.util.function.LongConsumer;

/**
 * Deletes objects in a pause, in a way that can be undone. To delete an object is to unmark it and
 * decrement its children; to restore it is to mark it and increment them. So a marker restores all
 * that a deleted object reaches, and whatever stays unmarked is garbage.
 */
final class Deletion implements Scope {
  private final Memory memory;
  private final ObjectModel objects;
  private final Range heap;
  private final Counts counts;
  private final MarkBits live;

  /** Objects that lost a reference and kept others: a dead cycle has one, or hangs from one. */
  private final Bitmap candidates;

  /** What this pause has deleted. The children of those from {@link #head} on still count them. */
  private final long deleted;

  private long head;
  private long tail;
  private long liveBytes;

  Deletion(Context context, Counts counts, MarkBits live) {
    this.memory = context.memory();
    this.objects = context.objects();
    this.heap = context.heap();
    this.counts = counts;
    this.live = live;
    this.candidates = Bitmap.reserve(context.arena(), "cycle candidates", 3);
    this.deleted = context.arena().reserveUninitialized("deleted objects", heap.bytes() / 2);
  }

  long liveBytes() {
    return liveBytes;
  }

  /** An object that was allocated since the last pause. */
  void adopt(long object) {
    long bytes = objects.sizeOf(object);
    live.mark(object, bytes, true);
    liveBytes += bytes;
  }

  /** Deletes an object that nothing counts or pins. */
  void examine(long object) {
    int count = counts.of(object);
    if (count == 0) {
      delete(object);
    } else if (count > 0 && counts.seeksCycles() && Shape.hasSlots(objects.shapeOf(object))) {
      setCandidate(object, true);
    }
  }

  /** Follows each deletion with those of the children whose counts it takes to zero. */
  void cascade() {
    release(this::examine);
  }

  /**
   * Trial deletion: deletes all that the candidates reach, short of what roots hold. A count that
   * is left then comes from outside.
   */
  void deleteCandidates() {
    LongConsumer onTrial =
        object -> {
          if (counts.of(object) >= 0) {
            delete(object);
          }
        };
    for (long at = candidates.nextSet(heap.start(), heap.end());
        at < heap.end();
        at = candidates.nextSet(at + 8, heap.end())) {
      onTrial.accept(at);
    }
    release(onTrial);
  }

  /** Visits the deleted objects that something still counts, and ends this pause's deleting. */
  void forEachCounted(LongConsumer visitor) {
    for (long i = 0; i < tail; i++) {
      if (counts.of(deletedAt(i)) > 0) {
        visitor.accept(deletedAt(i));
      }
    }
    head = 0;
    tail = 0;
  }

  /** The marker has marked a deleted object. */
  @Override
  public void marked(long object, long bytes) {
    liveBytes += bytes;
    addToChildren(object, 1, child -> {});
  }

  private void delete(long object) {
    if (live.isMarked(object)) {
      long bytes = objects.sizeOf(object);
      live.clear(object, object + bytes);
      liveBytes -= bytes;
      setCandidate(object, false);
      memory.storeInt(deleted + 4 * tail++, ObjectModel.compress(object));
    }
  }

  private void release(LongConsumer next) {
    while (head < tail) {
      addToChildren(deletedAt(head++), -1, next);
    }
  }

  /** A referent is no child: see {@link UncountedReferents}. */
  private void addToChildren(long object, int change, LongConsumer next) {
    long shape = objects.shapeOf(object);
    long end = objects.endOf(object, shape) - (Shape.isReference(shape) ? objects.width() : 0);
    for (long slot = objects.startOf(object, shape); slot < end; slot += objects.width()) {
      long child = objects.load(slot);
      if (child != 0) {
        counts.add(child, change);
        next.accept(child);
      }
    }
  }

  private void setCandidate(long object, boolean is) {
    long word = candidates.wordFor(object);
    long others = memory.loadLong(word) & ~candidates.bitFor(object);
    memory.storeLong(word, is ? others | candidates.bitFor(object) : others);
  }

  private long deletedAt(long index) {
    return ObjectModel.expand(memory.loadInt(deleted + 4 * index));
  }
}
