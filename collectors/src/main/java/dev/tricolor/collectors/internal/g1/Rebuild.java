package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.space.RegionSpace;

/**
 * One concurrent walk over what was old at Remark. It scrubs dead objects into fillers, since their
 * pointers dangle once Cleanup frees a region and cards are scanned without the marks. And it
 * enters the live objects' pointers in the remembered sets that Remark began to track; pointers
 * that are stored or copied after Remark get there as all others do.
 */
final class Rebuild extends SlicedWalk {
  private final G1Heap heap;
  private final OldSlots slots;
  private final Bitmap live;

  private boolean scans;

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
    RegionSpace space = heap.space();
    space.forEachRegion(
        region -> slots.limit(region) > region,
        region -> {
          add(region, space.table().top(region));
          slots.beginScrub(region, space.table().top(region));
        });
  }

  @Override
  long step(long from, long end) {
    return live.isSet(from) ? scanLive(from, end) : scrub(from, end);
  }

  /** It stops after a few cards, so that a pause is not kept waiting. */
  private long scanLive(long from, long end) {
    long gap = live.nextClear(from, Math.min(end, from + 32 * heap.cards().cardSize()));
    if (scans) {
      heap.scanner().scan(from, gap, heap.remembered());
    }
    return gap;
  }

  private long scrub(long from, long end) {
    long to = live.nextSet(from, end);

    slots.crossings().fill(from, to);

    return to;
  }
}
