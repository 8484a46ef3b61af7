package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CoalescingBarrier;
import dev.tricolor.barrier.CountedSlots;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.LineSpace;
import dev.tricolor.gc.trace.Evacuator;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.memory.Memory;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.LongArrayList;

/**
 * What a pause counts: the slots that have been written since the last one, the young objects that
 * those and the roots reach, and the roots themselves until the next pause.
 */
final class Increments {
  /** The written slots that a worker claims at once. */
  private static final int BATCH = 64;

  private final Context context;
  private final LineSpace space;
  private final MatureTables tables;
  private final CoalescingBarrier barrier;
  private final Written written;
  private final Bitmap retaining;
  private final Evacuator evacuator;
  private final Claims claims;
  private final LongArrayList slots = new LongArrayList();

  /** The objects that the last pause counted a root for. */
  private final LongArrayList rooted = new LongArrayList();

  /**
   * The part for the barrier. An overflowing log loses only decrements, which the trace makes up
   * for.
   */
  record Written(AddressLog slots, AddressLog oldValues) implements CountedSlots {
    static Written reserve(Context context) {
      return new Written(context.newLog("written slots"), context.newLog("overwritten references"));
    }

    @Override
    public void overwritten(BarrierContext thread, long slot, long old) {
      slots.add(thread, slot);
      if (old != 0) {
        oldValues.add(thread, old);
      }
    }
  }

  Increments(Context context, Gang gang, CopyBlocks copies, Written written) {
    this.context = context;
    this.space = copies.space();
    this.tables = copies.tables();
    this.barrier = copies.barrier();
    this.written = written;
    this.retaining =
        Bitmap.reserve(context.arena(), "retaining blocks", tables.candidates().shift());
    FirstIncrements evacuation =
        new FirstIncrements(tables, copies, space.freshBlocks(), retaining);
    this.evacuator = new Evacuator(context, gang, evacuation, 1);
    this.claims = new Claims(context.arena(), "increment claims");
  }

  /** Counts the slots, and says what is to be decremented once the roots have been counted too. */
  void countSlots(Decrements.Batch due) {
    written.oldValues().drain(due.overwritten()::addLong);
    rooted.forEachOrderedLong(due.unrooted()::addLong);
    rooted.clear();
    written.slots().drain(slots::addLong);
    if (context.world().verifies()) {
      slots.forEachOrderedLong(this::requireCounted);
    }
    claims.reset();
    evacuator.evacuate(new long[] {space.blockSize()}, this::countClaimed);
    Collection collection = context.world().collection();
    collection.sum("loggedSlots", slots.size());
    collection.sum("copiedYoungBytes", (double) evacuator.copiedBytes(0));
    slots.clear();
    if (evacuator.hasFailed()) {
      clearRetained();
    }
  }

  /** What is held weakly counts too, so only the trace ever has to clear a reference to it. */
  void countRoots() {
    LongUnaryOperator counting =
        root -> {
          tables.counts().increment(root);
          rooted.addLong(root);
          return root;
        };
    context.roots().updateStrong(counting);
    context.roots().updateWeak(counting);
  }

  private void requireCounted(long slot) {
    if (!tables.mature().isMarked(slot)) {
      throw new HeapFault(
          String.format("the barrier reported the slot at %#x, which is not counted", slot));
    }
  }

  private void countClaimed(Tracer tracer) {
    int width = context.objects().width();
    for (long first = BATCH * claims.claim();
        first < slots.size();
        first = BATCH * claims.claim()) {
      for (int i = (int) first; i < Math.min(slots.size(), first + BATCH); i++) {
        long slot = slots.getLong(i);
        barrier.counted(slot, slot + width);
        tracer.traceSlot(slot);
      }
      tracer.drain(Slice.UNLIMITED);
    }
  }

  private void clearRetained() {
    Memory memory = context.memory();
    long end = space.range().end();
    long block = retaining.nextSet(space.range().start(), end);
    for (; block < end; block = retaining.nextSet(block + space.blockSize(), end)) {
      tables
          .mature()
          .forEachMarked(
              context.objects(),
              block,
              block + space.blockSize(),
              object -> memory.storeLong(object, memory.loadLong(object) & ~Header.RETAINED));
    }
    retaining.clear(space.range().start(), end);
  }
}
