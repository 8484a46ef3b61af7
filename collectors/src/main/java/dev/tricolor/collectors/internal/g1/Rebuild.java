package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.schedule.Slice;
import org.agrona.collections.LongArrayList;

/**
 * One concurrent walk over what was old at Remark. It scrubs dead objects into fillers, since their
 * pointers dangle once Cleanup frees a region and cards are scanned without the marks. And it
 * enters the live objects' pointers in the remembered sets that Remark began to track; pointers
 * that are stored or copied after Remark get there as all others do.
 *
 * <p>It belongs to whoever runs the marking's next slice.
 */
final class Rebuild {
  private final G1Heap heap;
  private final OldSlots slots;
  private final Bitmap live;

  /** The start and the top at Remark of each region that is still to be walked. */
  private final LongArrayList ranges = new LongArrayList();

  private boolean scans;
  private long next;
  private long end;

  Rebuild(G1Heap heap) {
    this.heap = heap;
    this.slots = heap.slots();
    this.live = heap.marking().marks().bits();
  }

  /**
   * At Remark.
   *
   * @param scans whether there is a remembered set to rebuild
   */
  void begin(boolean scans) {
    this.scans = scans;
    heap.space()
        .forEachRegion(
            region -> {
              if (slots.limit(region) > region) {
                ranges.addLong(heap.table().top(region));
                ranges.addLong(region);
              }
            });
  }

  /** False if the slice ended first. */
  boolean run(Slice slice) {
    for (long done = 0; next < end || takeRange(); ) {
      if (slice.isOver(done)) {
        return false;
      }
      long from = next;
      next = live.isSet(from) ? scanLive(from) : scrub(from);
      done += next - from;
    }
    return true;
  }

  void abandon() {
    ranges.clear();
    next = end;
  }

  /** It stops after a few cards, so that a pause is not kept waiting. */
  private long scanLive(long from) {
    long gap = live.nextClear(from, Math.min(end, from + 32 * heap.cards().cardSize()));
    if (scans) {
      heap.scanner().scan(from, gap, heap.remembered());
    }
    return gap;
  }

  private long scrub(long from) {
    long to = live.nextSet(from, end);
    slots.parsing().lock();
    slots.crossings().fill(from, to);
    slots.parsing().unlock();
    return to;
  }

  private boolean takeRange() {
    if (!ranges.isEmpty()) {
      next = ranges.popLong();
      end = ranges.popLong();
    }
    return next < end;
  }
}
