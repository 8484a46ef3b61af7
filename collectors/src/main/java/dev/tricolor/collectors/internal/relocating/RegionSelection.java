package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.collectors.internal.regions.Candidates;
import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.RegionSpace;

/**
 * What a marking says of each region that it covers: frees the dead ones, ranks the sparse ones,
 * and at the end of the cycle clears the marks. All of it runs beside the mutators.
 */
public final class RegionSelection {
  private static final int DEFAULT_LIVE_PERCENT = 75;

  private final Generation generation;
  private final RegionSpace space;
  private final Candidates candidates;

  public RegionSelection(Generation generation) {
    this.generation = generation;
    this.space = generation.space();
    this.candidates = new Candidates(generation.context(), space, DEFAULT_LIVE_PERCENT);
  }

  public boolean measure(Slice slice) {
    return generation.forEachCovered(slice, region -> space.measure(region, generation.marks()));
  }

  /** Once nothing more can be marked: measures the regions, and frees those with no mark. */
  public boolean freeDead(Slice slice) {
    return generation.forEachCovered(
        slice,
        region -> {
          if (space.measure(region, generation.marks()) == 0) {
            generation.free(region);
          }
        });
  }

  /** How many of the measured regions have no mark, and are not free yet. */
  public int deadRegions() {
    long[] bytes = {0};
    space.forEachRegion(
        region -> generation.births().contains(region) && space.table().liveBytes(region) == 0,
        region -> bytes[0] += Math.max(space.regionSize(), space.table().top(region) - region));
    return (int) (bytes[0] / space.regionSize());
  }

  /** Makes a collection set of the regions with most garbage, and returns its live bytes. */
  public long choose(long maxLiveBytes) {
    CollectionSet set = generation.set();
    set.clear();
    candidates.rank(
        region -> generation.births().contains(region) && space.table().liveBytes(region) > 0);
    long[] left = {maxLiveBytes};
    candidates.takeWhile(region -> (left[0] -= space.table().liveBytes(region)) >= 0, set);
    long live = 0;
    for (int i = 0; i < set.size(); i++) {
      live += space.table().liveBytes(set.get(i));
    }
    return live;
  }

  /** Makes fillers of the dead objects in the regions that stay, and clears their marks. */
  public boolean reset(Slice slice) {
    return generation.forEachCovered(
        slice,
        region -> {
          // A region that was to be evacuated, and was kept, has its fillers already.
          if (!generation.set().contains(region)) {
            generation.fillGaps(region);
          }
          generation.clearMarks(region);
        });
  }
}
