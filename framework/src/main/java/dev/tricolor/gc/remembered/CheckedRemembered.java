package dev.tricolor.gc.remembered;

import dev.tricolor.barrier.Remembered;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;

/** In a verifying heap: refuses a place that a barrier cannot rightly have remembered. */
record CheckedRemembered(String barrier, Range heap, OldToYoung gatherer) implements Remembered {
  @Override
  public void slot(long slot) {

    require(heap.contains(slot), slot, "outside the heap");
    if (gatherer.isOld(slot)) {
      boolean aligned = slot % gatherer.objects().width() == 0;
      require(aligned && (gatherer.stale() || isSlot(slot)), slot, "not a slot");
    }
    gatherer.slot(slot);
  }

  @Override
  public void object(long holder) {
    require(heap.contains(holder), holder, "outside the heap");
    if (gatherer.isOld(holder)) {
      boolean aligned = holder % 8 == 0;
      require(aligned && (gatherer.stale() || objectAt(holder) == holder), holder, "not an object");
    }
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

  private boolean isSlot(long slot) {
    ObjectModel objects = gatherer.objects();
    long holder = objectAt(slot);
    return holder <= slot && slot >= objects.startOf(holder) && slot < objects.endOf(holder);
  }

  /** Above the address, if that lies in no old object. */
  private long objectAt(long address) {
    return gatherer.old().firstIn(address, address + 1);
  }

  private void require(boolean condition, long address, String problem) {
    if (!condition) {
      throw new HeapFault(
          String.format(
              "wild address: barrier %s remembered %#x, which is %s", barrier, address, problem));
    }
  }
}
