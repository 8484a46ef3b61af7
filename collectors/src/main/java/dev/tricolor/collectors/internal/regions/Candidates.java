package dev.tricolor.collectors.internal.regions;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * The choice of a collection set: regions in the order of most garbage first, taken while a budget
 * lasts. Whatever in a region is not live counts as garbage, since evacuating it frees that much.
 * It belongs to the thread that drives the collection.
 */
public final class Candidates {
  private static final Setting<Integer> LIVE =
      Setting.integer(
              "live-threshold-percent",
              0,
              100,
              "a region with more than this live is not evacuated")
          .withSmallValues("100", "100", "50")
          .with(Setting.Hint.FIRST_IS_PLAIN);

  private final RegionSpace space;
  private final long maxLiveBytes;

  /** Live bytes above the region's index, in increasing order. */
  private final long[] ranked;

  private int next;
  private int end;

  public Candidates(Context context, RegionSpace space, int defaultLivePercent) {
    this.space = space;
    this.maxLiveBytes = space.regionSize() * context.settings().get(LIVE, defaultLivePercent) / 100;
    this.ranked = new long[space.regions()];
  }

  /** Ranks the eligible regions, which have been measured. Humongous ones are never candidates. */
  public void rank(LongPredicate eligible) {
    RegionTable table = space.table();
    clear();
    space.forEachRegion(
        region ->
            table.kindOf(region) != RegionTable.HUMONGOUS
                && eligible.test(region)
                && table.liveBytes(region) <= maxLiveBytes,
        region -> ranked[end++] = table.liveBytes(region) << 32 | space.indexOf(region));
    Arrays.sort(ranked, 0, end);
  }

  /** Moves the best regions to the set until the budget refuses one, and returns how many. */
  public int takeWhile(LongPredicate budget, CollectionSet into) {
    int first = next;
    while (next < end && budget.test(get(0))) {
      into.add(get(0));
      next++;
    }
    return next - first;
  }

  /** How many have not been taken. */
  public int size() {
    return end - next;
  }

  /** Of those that have not been taken; 0 is the best. */
  public long get(int rank) {
    return space.regionAt((int) ranked[next + rank]);
  }

  /** What evacuating all that have not been taken would free. */
  public long garbageBytes() {
    long bytes = 0;
    for (int i = next; i < end; i++) {
      bytes += space.regionSize() - (ranked[i] >>> 32);
    }
    return bytes;
  }

  /** Gives up the worst region. */
  public void dropLast() {
    end--;
  }

  public void clear() {
    next = 0;
    end = 0;
  }
}
