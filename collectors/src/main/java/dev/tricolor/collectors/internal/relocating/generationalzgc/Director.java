package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Threads;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.memory.Memory;

/**
 * Says when a cycle is due. A young one starts as late as lets it end before the mutators run out.
 * It starts an old one too once survivors have taken half of what the last old cycle left free.
 *
 * <p>The young cycle's steps call it, and mutators read its two words.
 */
final class Director {
  /** Mutators may want this much more during a young cycle than they did during past ones. */
  private static final int MARGIN = 2;

  private final Memory memory;
  private final Threads threads;
  private final RelocatingHeap heap;
  private final int initiatingPercent;

  /** The room for mutators at which a young cycle is due. */
  private final long startAt;

  /** What the last young cycle left of the objects that are older than it. */
  private final long held;

  /** What {@link #held} must pass for an old cycle to be due. */
  private final long heldLimit;

  // These pass from one step of the young cycle to the next.
  private long takenAtStart;
  private long takenAtEnd;
  private long startedAt;
  private long endedAt;

  /** Bytes a nanosecond, between the last two cycles. */
  private double rate;

  private long demand;

  Director(Context context, RelocatingHeap heap) {
    this.memory = context.memory();
    this.heap = heap;
    this.threads = context.threads();
    this.initiatingPercent = context.settings().get(Pacer.INITIATING_PERCENT, 0);
    this.startAt = context.arena().word("young cycle due");
    this.held = context.arena().word("bytes held");
    this.heldLimit = context.arena().word("old cycle due");
  }

  void start() {
    memory.storeLong(startAt, heap.mutatorBytes() / 2);
    oldEnded(0);
  }

  boolean isYoungDue() {
    return heap.room() <= memory.loadLong(startAt);
  }

  boolean isOldDue() {
    return memory.loadLong(held) > memory.loadLong(heldLimit);
  }

  void youngStarted() {
    takenAtStart = heap.regionsTaken();
    startedAt = threads.now();
    long bytes = (takenAtStart - takenAtEnd) * heap.space().regionSize();
    rate = (double) bytes / (double) Math.max(1, startedAt - endedAt);
  }

  /** When the young cycle has freed all that it will. */
  void youngRelocated(Collection collection) {
    long regionSize = heap.space().regionSize();
    boolean idle = takenAtEnd == heap.regionsTaken();
    takenAtEnd = heap.regionsTaken();
    endedAt = threads.now();
    long allocated = (takenAtEnd - takenAtStart) * regionSize;
    long available = heap.room() + allocated;
    memory.storeLong(held, Math.max(0, heap.mutatorBytes() - available));
    if (idle) {
      // Mutators that took nothing since the last cycle tell nothing of what they will want.
      return;
    }
    // Mutators that stalled would have gone on at their earlier rate.
    long wanted = (long) Math.min((double) available, rate * (double) (endedAt - startedAt));
    demand = Math.max(Math.max(allocated, wanted), demand * 7 / 8);
    // A cycle that found nothing new to collect would free nothing.
    long due = Math.min(MARGIN * demand + 2 * regionSize, available * 2 / 3);
    memory.storeLong(startAt, due);
    collection.decide(
        "start the next young cycle with " + (due >> 10) + "K of room",
        (allocated >> 10) + "K were allocated during this one");
  }

  /** When an old cycle or a compaction has found this much live in both generations. */
  void oldEnded(long liveBytes) {
    long capacity = heap.mutatorBytes();
    memory.storeLong(held, liveBytes);
    memory.storeLong(
        heldLimit,
        initiatingPercent > 0 ? capacity * initiatingPercent / 100 : (liveBytes + capacity) / 2);
  }
}
