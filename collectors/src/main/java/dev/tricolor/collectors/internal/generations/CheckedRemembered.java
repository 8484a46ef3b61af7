package dev.tricolor.collectors.internal.generations;

import dev.tricolor.barrier.Remembered;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;

/** In a verifying heap: refuses a place that a barrier cannot rightly have remembered. */
record CheckedRemembered(String barrier, Range heap, OldToYoung gatherer) implements Remembered {
  @Override
  public void slot(long slot) {
    ObjectModel objects = gatherer.objects();
    require(heap.contains(slot), slot, "outside the heap");
    if (isOld(slot)) {
      long holder = gatherer.crossings().objectAt(slot);
      boolean isSlot =
          slot >= objects.startOf(holder)
              && slot < objects.endOf(holder)
              && slot % objects.width() == 0;
      require(isSlot, slot, "not a slot");
    }
    gatherer.slot(slot);
  }

  @Override
  public void object(long holder) {
    require(heap.contains(holder), holder, "outside the heap");
    require(
        !isOld(holder) || gatherer.crossings().objectAt(holder) == holder, holder, "not an object");
    gatherer.object(holder);
  }

  @Override
  public void slotsIn(long from, long to) {
    checkRange(from, to);
    gatherer.slotsIn(from, to);
  }

  @Override
  public void objectsIn(long from, long to) {
    checkRange(from, to);
    gatherer.objectsIn(from, to);
  }

  /** A granule may reach over either end of the heap. */
  private void checkRange(long from, long to) {
    require(from <= to, from, "the start of a range that ends below it");
    require(
        to >= heap.start() && from <= heap.end(), from, "the start of a range outside the heap");
  }

  private boolean isOld(long address) {
    return address < gatherer.old().top();
  }

  private void require(boolean condition, long address, String problem) {
    if (!condition) {
      throw new HeapFault(
          String.format(
              "wild address: barrier %s remembered %#x, which is %s", barrier, address, problem));
    }
  }
}
