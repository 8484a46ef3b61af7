package dev.tricolor.collectors.internal.sweeping.sticky;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.runtime.internal.memory.AddressSet;
import java.util.Optional;
import org.agrona.BitUtil;

/**
 * Turns remembered places into the exact slots of marked objects that point to unmarked ones. Dead
 * memory need not parse, so it finds objects by their marks.
 *
 * @param crossings true for the blocks whose first word is marked
 */
record YoungTargets(ObjectModel objects, MarkedIsOld ages, CrossingMap crossings, AddressSet found)
    implements Remembered, Invariant {
  @Override
  public void slot(long slot) {
    slotsIn(slot, slot + objects.width());
  }

  @Override
  public void object(long holder) {
    objectsIn(holder, holder + Header.BYTES);
  }

  @Override
  public void slotsIn(long from, long to) {
    long start = BitUtil.align(from, (long) objects.width());
    long end = Math.min(to, ages.oldEnd());
    for (long object = firstOld(from, end); object < end; object = nextOld(object, end)) {
      scan(Math.max(start, objects.startOf(object)), Math.min(end, objects.endOf(object)));
    }
  }

  @Override
  public void objectsIn(long from, long to) {
    long end = Math.min(to, ages.oldEnd());
    for (long object = firstOld(from, end); object < end; object = nextOld(object, end)) {
      if (object >= from) {
        scan(objects.startOf(object), objects.endOf(object));
      }
    }
  }

  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    return !ages.isYoung(holder) && ages.isYoung(target) && !found.contains(slot)
        ? Optional.of("is young, and the old slot that points to it was not remembered")
        : Optional.empty();
  }

  /** An old object with none between it and the first that overlaps the range, or the end. */
  private long firstOld(long from, long end) {
    long word = ages.marks().nextMarked(Math.max(from & -8L, ages.oldStart()), end);
    if (word >= end) {
      return end;
    }
    long block = word & -1L << crossings.shift();
    return ages.isYoung(block) ? ages.marks().nextMarked(block, end) : crossings.objectAt(block);
  }

  private long nextOld(long object, long end) {
    return ages.marks().nextMarked(object + objects.sizeOf(object), end);
  }

  private void scan(long from, long to) {
    for (long slot = from; slot < to; slot += objects.width()) {
      if (ages.isYoung(objects.load(slot))) {
        found.add(slot);
      }
    }
  }
}
