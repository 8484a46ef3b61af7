package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.collectors.internal.regions.Candidates;
import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.RegionSpace;

/**
 * What a marking says of each region: frees the dead ones, ranks the sparse ones, and at the end of
 * the cycle clears the marks. All of it runs beside the mutators.
 */
public final class RegionSelection {
  private static final int DEFAULT_LIVE_PERCENT = 75;

  private final RelocatingHeap heap;
  private final RegionSpace space;
  private final Candidates candidates;

  /**
   * By region: whether it was in use when the marking began, and still is. The others hold only new
   * objects. It passes from step to step, and within one each entry has one worker.
   */
  private final boolean[] counted;

  public RegionSelection(RelocatingHeap heap) {
    this.heap = heap;
    this.space = heap.space();
    this.candidates = new Candidates(heap.context, space, DEFAULT_LIVE_PERCENT);
    this.counted = new boolean[space.regions()];
  }

  /**
   * Before the marking's last pause, which completes any taking of a region that this sees begun.
   */
  void enrol() {
    space.forEachRegion(region -> counted[space.indexOf(region)] = true);
  }

  /** Measures the regions, and frees those in which nothing is marked. */
  public boolean measure(Slice slice) {
    return heap.gang.share(slice, counted.length, (worker, index) -> measureRegion(index));
  }

  private long measureRegion(int index) {
    long region = space.regionAt(index);
    if (counted[index] && space.measure(region, heap.marks()) == 0) {
      counted[index] = false;
      space.free(region);
    }
    return bitmapBytes();
  }

  /** Makes a collection set of the regions with most garbage, and returns its live bytes. */
  public long choose(long maxLiveBytes) {
    CollectionSet set = heap.set();
    set.clear();
    candidates.rank(region -> counted[space.indexOf(region)]);
    long[] left = {maxLiveBytes};
    candidates.takeWhile(region -> (left[0] -= space.table().liveBytes(region)) >= 0, set);
    long live = 0;
    for (int i = 0; i < set.size(); i++) {
      counted[space.indexOf(set.get(i))] = false;
      live += space.table().liveBytes(set.get(i));
    }
    return live;
  }

  /** Makes fillers of the dead objects in the regions that stay, and clears every mark. */
  public boolean reset(Slice slice) {
    return heap.gang.share(slice, counted.length, (worker, index) -> resetRegion(index));
  }

  private long resetRegion(int index) {
    long region = space.regionAt(index);
    if (counted[index] && space.table().liveBytes(region) < space.table().top(region) - region) {
      heap.fillGaps(region);
    }
    counted[index] = false;
    heap.marks().clear(region, region + space.regionSize());
    return bitmapBytes();
  }

  private long bitmapBytes() {
    return Math.max(8, space.regionSize() / 64);
  }
}
