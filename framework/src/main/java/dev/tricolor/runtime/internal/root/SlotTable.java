package dev.tricolor.runtime.internal.root;

import dev.tricolor.fault.HeapExhaustedException;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Racy;
import dev.tricolor.gc.Range;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntHashSet;

/**
 * Numbered reference slots outside the heap. They go through the load barrier but not the store
 * barrier. The lock guards the numbering.
 */
public final class SlotTable {
  private final String name;
  private final ObjectModel objects;
  private final Lock lock;
  private final long base;
  private final int capacity;
  private final IntArrayList released = new IntArrayList();

  /** Not a BitSet, which scans all its words each time that its highest bit is cleared. */
  private final IntHashSet taken = new IntHashSet();

  @Racy("it only grows, and whoever rightly has an index has seen it pass that index")
  private int highWater;

  private LongUnaryOperator colouring = LongUnaryOperator.identity();

  public SlotTable(Context context, String name, int capacity) {
    this.name = name;
    this.objects = context.objects();
    this.lock = context.newLock(name + " lock");
    this.base = context.arena().reserveUninitialized(name, (long) capacity * objects.width());
    this.capacity = capacity;
  }

  /** While the collector is built: how a reference is coloured as it enters the table. */
  public void colourWith(LongUnaryOperator colouring) {
    this.colouring = colouring;
  }

  public int add(long reference) {
    lock.lock();
    try {
      if (released.isEmpty() && highWater == capacity) {
        throw new HeapExhaustedException(
            "more than " + capacity + " " + name + "; raise max-handles");
      }
      int index = released.isEmpty() ? highWater++ : released.popInt();
      taken.add(index);
      objects.store(slot(index), colouring.applyAsLong(reference));
      return index;
    } finally {
      lock.unlock();
    }
  }

  public void remove(int index) {
    lock.lock();
    try {
      if (!taken.contains(index)) {
        throw new IllegalArgumentException(index + " is not one of the " + name);
      }
      taken.remove(index);
      objects.store(slot(index), 0);
      released.addInt(index);
    } finally {
      lock.unlock();
    }
  }

  /** It needs no lock. */
  public long slot(int index) {
    return base + ((long) Objects.checkIndex(index, highWater) << objects.slotShift());
  }

  public long get(int index) {
    return objects.load(slot(index));
  }

  /** Where all the slots lie. */
  public Range range() {
    return new Range(base, base + (long) capacity * objects.width());
  }

  /** Every index in use is below this. */
  public int limit() {
    return highWater;
  }

  /** The limit, for a collector that runs beside the mutators. */
  public int settledLimit() {
    return lock.holding(() -> highWater);
  }

  /** Visits every slot that was in use before the call, and some that are null. */
  public void forEachSlot(LongConsumer visitor) {
    for (long index = 0, limit = settledLimit(); index < limit; index++) {
      visitor.accept(base + (index << objects.slotShift()));
    }
  }

  /** In a pause: replaces every non-null entry by what the function makes of it. */
  public void update(LongUnaryOperator function) {
    long end = base + ((long) highWater << objects.slotShift());
    for (long slot = base; slot < end; slot += objects.width()) {
      long reference = objects.load(slot);
      if (reference != 0) {
        long updated = function.applyAsLong(reference);
        if (updated != reference) {
          objects.store(slot, updated);
        }
      }
    }
  }

  public String name() {
    return name;
  }
}
