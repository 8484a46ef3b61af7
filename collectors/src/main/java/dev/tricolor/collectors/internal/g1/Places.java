package dev.tricolor.collectors.internal.g1;

import dev.tricolor.barrier.Remembered;
import dev.tricolor.gc.Range;
import org.agrona.BitUtil;

/** Turns the places that a remembering barrier reports into the cards that can be scanned. */
abstract class Places implements Remembered {
  private final OldSlots slots;
  private final Range heap;
  private final long cardSize;

  Places(G1Heap heap) {
    this.slots = heap.slots();
    this.heap = heap.space().range();
    this.cardSize = heap.cards().cardSize();
  }

  /** Takes a run of whole cards. */
  abstract void cards(long from, long to);

  @Override
  public final void slot(long slot) {
    slotsIn(slot, slot + 1);
  }

  @Override
  public final void object(long holder) {
    objectsIn(holder, holder + 1);
  }

  @Override
  public final void slotsIn(long from, long to) {
    long end = Math.min(to, heap.end());
    for (long at = Math.max(from, heap.start()); at < end; at = slots.endOfRegion(at)) {
      long limit = Math.min(end, slots.limit(at));
      if (at < limit) {
        cards(at & -cardSize, BitUtil.align(limit, cardSize));
      }
    }
  }

  /** An object may have died and been scrubbed since, so the address need not hold a header. */
  @Override
  public final void objectsIn(long from, long to) {
    long end = Math.min(to, heap.end());
    if (end > Math.max(from, heap.start()) && end <= slots.limit(end - 1)) {
      long last = slots.objectFrom(end - 1, end);
      end = last < end ? Math.max(end, slots.objects().endOf(last)) : end;
    }
    slotsIn(from, end);
  }
}
