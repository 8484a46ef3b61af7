package dev.tricolor.gc.remembered;

import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.runtime.internal.memory.AddressSet;
import java.util.Optional;
import org.agrona.BitUtil;

/**
 * Turns remembered places into the exact old slots that point to young objects.
 *
 * @param stale whether old objects have died since the places were remembered. An address may then
 *     have become anything, and counts only if a search finds a slot or an object there.
 */
record OldToYoung(
    ObjectModel objects, Generations generations, OldObjects old, AddressSet found, boolean stale)
    implements Remembered, Invariant {
  OldToYoung withStale(boolean stale) {
    return new OldToYoung(objects, generations, old, found, stale);
  }

  @Override
  public void slot(long slot) {
    if (stale) {
      slotsIn(slot, slot + objects.width());
    } else if (isOld(slot)) {
      scan(slot, slot + objects.width());
    }
  }

  @Override
  public void object(long holder) {
    if (stale) {
      objectsIn(holder, holder + 1);
    } else if (isOld(holder)) {
      scan(objects.startOf(holder), objects.endOf(holder));
    }
  }

  @Override
  public void slotsIn(long from, long to) {
    long start = Math.max(BitUtil.align(from, (long) objects.width()), generations.oldStart());
    long end = Math.min(to, old.top());
    for (long object = start < end ? old.firstIn(start, end) : end; object < end; ) {
      long shape = objects.shapeOf(object);
      scan(
          Math.max(start, objects.startOf(object, shape)),
          Math.min(end, objects.endOf(object, shape)));
      object = old.nextIn(object + objects.sizeOf(object, shape), end);
    }
  }

  @Override
  public void objectsIn(long from, long to) {
    long start = Math.max(from, generations.oldStart());
    long end = Math.min(to, old.top());
    for (long object = start < end ? old.firstIn(start, end) : end;
        object < end;
        object = old.nextIn(object + objects.sizeOf(object), end)) {
      if (object >= start) {
        scan(objects.startOf(object), objects.endOf(object));
      }
    }
  }

  @Override
  public BreachKind breachKind() {
    return BreachKind.UNREMEMBERED;
  }

  /** What holds once everything has been gathered. */
  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    return !generations.isYoung(holder) && generations.isYoung(target) && !found.contains(slot)
        ? Optional.of("is young, and the old slot that points to it was not remembered")
        : Optional.empty();
  }

  boolean isOld(long address) {
    return address >= generations.oldStart()
        && address < old.top()
        && !generations.isYoung(address);
  }

  private void scan(long from, long to) {
    for (long slot = from; slot < to; slot += objects.width()) {
      if (generations.isYoung(objects.load(slot))) {
        found.add(slot);
      }
    }
  }
}
