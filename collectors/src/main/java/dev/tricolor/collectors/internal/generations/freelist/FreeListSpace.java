package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.Threads;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.FreeLists;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * The old generation's memory. Outside a young collection it parses from end to end, apart from
 * objects that mutators are making, and every filler with room for a link is on a free list.
 *
 * <p>From the remark until the sweep passes, an unmarked object is dead. So whatever is allocated
 * ahead of the sweep is marked.
 */
public final class FreeListSpace {
  private final Memory memory;
  private final Threads threads;
  private final ObjectModel objects;
  private final Layout layout;
  private final MarkBits marks;
  private final CrossingMap crossings;
  private final FreeLists lists;
  private final SizeDemand demand;

  /** Guards the lists and the finger. Its holder never polls. */
  private final Lock lock;

  /** The mutators that want the lock, to which the sweeper gives way. */
  private final long waiting;

  private final BooleanSupplier nobodyWaits;

  /** Where the sweep stands: a block's start, or the space's end if there is no sweep. */
  private long finger;

  /** Changes only in pauses. */
  private boolean marking;

  FreeListSpace(Context context, Layout layout, MarkBits marks, CrossingMap crossings) {
    this.memory = context.memory();
    this.threads = context.threads();
    this.objects = context.objects();
    this.layout = layout;
    this.marks = marks;
    this.crossings = crossings;
    this.lists = new FreeLists(context, Fit.SEGREGATED);
    this.demand = new SizeDemand(context.settings());
    this.lock = context.newLock("free-list lock");
    this.waiting = context.arena().word("free-list waiters");
    this.nobodyWaits = () -> memory.loadLongAcquire(waiting) == 0;
  }

  /** In a pause: objects fill the space up to {@code top}, and no cycle is under way. */
  void reset(long top) {
    marking = false;
    finger = layout.oldEnd();
    lists.clear();
    for (long at = top; at < layout.oldEnd(); at += ObjectModel.MAX_FILLER) {
      free(at, Math.min(layout.oldEnd(), at + ObjectModel.MAX_FILLER));
    }
  }

  void beginMarking() {
    marking = true;
  }

  void beginSweep() {
    marking = false;
    finger = layout.oldStart();
    demand.sample();
  }

  /** For a mutator. During marking the object is white. */
  boolean allocate(long bytes, Span into) {
    memory.getAndAddLong(waiting, 1);
    lock.lock();
    long chunk = chunkFor(bytes);
    if (chunk != 0) {
      long object = lists.split(chunk, bytes);
      into.set(object, object + bytes);
      // The sweeper may look at a chunk that it made, before the mutator has written a header.
      memory.storeLong(object, 0);
      crossings.record(object, object + bytes);
      if (object >= finger) {
        marks.markRange(object, object + bytes);
      }
    }
    memory.getAndAddLong(waiting, -1);
    lock.unlock();
    threads.signal();
    return chunk != 0;
  }

  /**
   * Under the lock: the chunk to take objects of this size from, or 0. That is one of the very
   * size; or else a small one of a size in surplus, if it leaves no word over; or else the smallest
   * large one. A small chunk that is in demand is split last of all.
   */
  long chunkFor(long bytes) {
    long first = lists.find(bytes);
    for (long chunk = first; chunk != 0; ) {
      long size = objects.sizeOf(chunk);
      if (size == bytes
          || size > FreeLists.EXACT_LIMIT
          || (size % bytes != 8 && lists.count(size) > demand.desired(size))) {
        return chunk;
      }
      chunk = lists.find(size + 8);
    }
    return first;
  }

  /**
   * Under the lock: whether promotion is expected to want more chunks of this size than there are.
   */
  boolean isShortOf(long bytes) {
    return demand.desired(bytes) > 0 && lists.count(bytes) < demand.desired(bytes);
  }

  /** In a pause: whether objects that are promoted to this address must be marked. */
  boolean promotesBlack(long address) {
    return marking || address >= finger;
  }

  /** In a pause, under the lock: takes back what promotion has not used. */
  void giveBack(long from, long to) {
    if (promotesBlack(from)) {
      marks.clear(from, to);
    }
    free(from, to);
  }

  void lockAfterMutators() {
    threads.await(nobodyWaits);
    lock.lock();
  }

  /** In a pause. */
  void forEachObject(LongConsumer visitor) {
    objects.forEachObject(layout.oldStart(), finger, visitor);
    marks.forEachMarked(objects, finger, layout.oldEnd(), visitor);
  }

  /** In a pause: the first block from this one that the sweep will not free, or the limit. */
  long skipDead(long block, long limit) {
    return block < finger ? block : marks.nextMarked(block, limit);
  }

  /** In a pause: whether a cycle has begun, and has yet to free all that it will. */
  boolean isCollecting() {
    return marking || finger < layout.oldEnd();
  }

  public boolean isMarking() {
    return marking;
  }

  long finger() {
    return finger;
  }

  void sweptTo(long address) {
    finger = address;
  }

  long capacity() {
    return layout.oldEnd() - layout.oldStart();
  }

  public long freeBytes() {
    return lists.freeBytes();
  }

  /** Gaps that are too small to list count as used. */
  long usedBytes() {
    return capacity() - freeBytes();
  }

  /** Under the lock, or in a pause: how much of the free memory is outside the largest chunk. */
  void reportFragmentation(Collection collection) {
    long free = freeBytes();
    long largest = lists.largestBytes();
    collection.mean("largestFreeChunkBytes", (double) largest);
    collection.mean(
        "fragmentationPercent", 100.0 * (double) (free - largest) / (double) Math.max(1, free));
  }

  FreeLists lists() {
    return lists;
  }

  Lock lock() {
    return lock;
  }

  SizeDemand demand() {
    return demand;
  }

  private void free(long from, long to) {
    lists.format(from, to);
    crossings.record(from, to);
    lists.add(from, to - from);
  }
}
