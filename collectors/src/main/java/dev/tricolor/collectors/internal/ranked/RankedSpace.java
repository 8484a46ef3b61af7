package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import org.agrona.BitUtil;

/**
 * A heap of regions that have {@link Ranks}. A large object has a run of regions to itself, and is
 * given a new rank where a small one would be copied.
 */
public record RankedSpace(
    RegionSpace regions,
    RegionTable table,
    Ranks ranks,
    CrossingMap crossings,
    CollectionSet condemned) {

  public static RankedSpace reserve(Context context) {
    Arena arena = context.arena();
    RegionSpace regions = RegionSpace.withoutReserve(context, context.scaled(64, 64, 64 << 10));
    int shift = regions.table().shift();
    return new RankedSpace(
        regions,
        regions.table(),
        new Ranks(arena.memory(), arena.reserveBiased("region ranks", shift, 8), shift),
        CrossingMap.reserve(context, regions.regionSize()),
        CollectionSet.reserve(arena, regions));
  }

  /** An empty region, or 0. */
  public long take(long rank) {
    long region = regions.take(RegionKinds.OLD, 0);
    if (region != 0) {
      setRank(region, rank);
    }
    return region;
  }

  public void setRank(long region, long rank) {
    ranks.set(region, endOf(region), rank);
  }

  public boolean isLarge(long object) {
    return table.kindOf(object) == RegionTable.HUMONGOUS;
  }

  /** Adds a region, or a large object's whole run, to the next collection. */
  public void condemn(long region) {
    for (long each = region, end = endOf(region); each < end; each += table.size()) {
      condemned.add(each);
    }
  }

  public void condemnUpTo(long rank) {
    regions.forEachRegion(region -> ranks.of(region) <= rank, this::condemn);
  }

  public long freeBytes() {
    return regions.freeRegions() * table.size();
  }

  /** The end of a region, or of a large object's run. */
  public long endOf(long region) {
    return Math.max(region + table.size(), BitUtil.align(table.top(region), table.size()));
  }

  void free(long region) {
    setRank(region, Ranks.YOUNG);
    regions.free(region);
  }
}
