package dev.tricolor.collectors.internal.generations;

import dev.tricolor.barrier.Remembered;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.runtime.internal.memory.AddressSet;
import org.agrona.BitUtil;

/** Turns remembered places into the exact old slots that point to young objects. */
record OldToYoung(
    ObjectModel objects, Layout layout, OldSpace old, CrossingMap crossings, AddressSet found)
    implements Remembered {
  @Override
  public void slot(long slot) {
    if (slot >= layout.oldStart() && slot < old.top()) {
      scan(slot, slot + objects.width());
    }
  }

  @Override
  public void object(long holder) {
    if (holder >= layout.oldStart() && holder < old.top()) {
      scan(objects.startOf(holder), objects.endOf(holder));
    }
  }

  @Override
  public void slotsIn(long from, long to) {
    long start = Math.max(BitUtil.align(from, (long) objects.width()), layout.oldStart());
    long end = Math.min(to, old.top());
    for (long object = start < end ? crossings.objectAt(start) : end; object < end; ) {
      long shape = objects.shapeOf(object);
      scan(
          Math.max(start, objects.startOf(object, shape)),
          Math.min(end, objects.endOf(object, shape)));
      object += objects.sizeOf(object, shape);
    }
  }

  @Override
  public void objectsIn(long from, long to) {
    long start = Math.max(from, layout.oldStart());
    long end = Math.min(to, old.top());
    for (long object = start < end ? crossings.objectAt(start) : end;
        object < end;
        object += objects.sizeOf(object)) {
      if (object >= start) {
        scan(objects.startOf(object), objects.endOf(object));
      }
    }
  }

  private void scan(long from, long to) {
    for (long slot = from; slot < to; slot += objects.width()) {
      if (layout.isYoung(objects.load(slot))) {
        found.add(slot);
      }
    }
  }
}
