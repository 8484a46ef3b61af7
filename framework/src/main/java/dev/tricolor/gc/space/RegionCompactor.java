package dev.tricolor.gc.space;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import org.agrona.BitUtil;

/**
 * The last resort of a collector of regions: it marks the whole heap and slides it down, in a pause
 * and in place. Humongous objects usually slide too, so that the free regions end up in one run.
 */
public final class RegionCompactor {
  private final Arena arena;
  private final RegionSpace space;

  private final MarkBits marks;
  private final Packing packing;
  private final Compactor compactor;

  /** The marker's bits must be reserved for these regions. It may serve other markings too. */
  public RegionCompactor(
      Context context, RegionSpace space, Gang gang, Marker marker, CrossingMap crossings) {
    this(context, space, gang, marker, crossings, /* slidesHumongous= */ true);
  }

  /** The same, with the choice to leave humongous objects in place and slide the others past. */
  public RegionCompactor(
      Context context,
      RegionSpace space,
      Gang gang,
      Marker marker,
      CrossingMap crossings,
      boolean slidesHumongous) {
    this.arena = context.arena();
    this.space = space;

    this.marks = marker.marks();
    this.packing = Packing.reserve(context, marks, space.regionSize() / 2, slidesHumongous);
    this.compactor = new Compactor(context, gang, marker, crossings, packing);
  }

  /**
   * Leaves every ordinary region {@link RegionTable#ORDINARY}, and the marks clear. Before the
   * call, the allocators are retired, any marking is abandoned, and no reachable slot holds a stale
   * address.
   *
   * @return the last ordinary region, for an allocator to resume, or 0
   */
  public long collect() {
    Range range = space.range();
    marks.clear(range.start(), range.end());
    for (long region = range.start(); region < range.end(); region += space.regionSize()) {
      marks.takeSpanning(region);
    }
    long end = compactor.collect(range.start(), 0);
    space.forEachRegion(space::free);
    long last = 0;
    for (long region = range.start(); region < end; ) {
      long top = packing.topOf(region);
      boolean humongous = packing.holdsHumongous(region);
      if (top == region) {
        // A gap below an object that stayed, which the compactor took to be in use.
        arena.poison(region, region + space.regionSize());
      } else {
        space.adopt(region, top, humongous ? RegionTable.HUMONGOUS : RegionTable.ORDINARY);
        last = humongous ? last : region;
      }
      region = Math.max(region + space.regionSize(), BitUtil.align(top, space.regionSize()));
    }
    return last;
  }
}
