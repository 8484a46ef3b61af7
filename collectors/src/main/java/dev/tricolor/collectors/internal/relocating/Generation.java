package dev.tricolor.collectors.internal.relocating;

import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.MarkBits;
import java.util.function.LongConsumer;

/**
 * The regions that one cycle collects, with its workers and its tables. It may be the whole heap.
 */
public record Generation(
    Context context,
    Gang gang,
    RegionSpace space,
    MarkBits marks,
    Births births,
    CollectionSet set,
    CopyBuffers buffers) {
  /** The generation of a heap that has only one. */
  public static Generation whole(RelocatingHeap heap) {
    Births births = heap.births();
    return reserve(heap, births, (destination, region) -> births.note(region));
  }

  /** Reserves the collection set, and the room for copies. */
  public static Generation reserve(
      RelocatingHeap heap, Births births, CopyBuffers.Destinations destinations) {
    Context context = heap.context;
    RegionSpace space = heap.space();
    Gang gang = Gang.forCycles(context);
    return new Generation(
        context,
        gang,
        space,
        heap.marks(),
        births,
        CollectionSet.reserve(context.arena(), space),
        new CopyBuffers(context, space, gang.size(), destinations));
  }

  /** Does a slice of a step that visits each region that the marking covers. */
  public boolean forEachCovered(Slice slice, LongConsumer visitor) {
    long bitmapBytes = Math.max(8, space.regionSize() / 64);
    return gang.share(
        slice,
        space.regions(),
        (worker, index) -> {
          long region = space.regionAt(index);
          if (!births.contains(region)) {
            return 0;
          }
          visitor.accept(region);
          return bitmapBytes;
        });
  }

  /** Makes fillers of what is not marked in an ordinary region, so that walks skip it. */
  public void fillGaps(long region) {
    long top = space.table().top(region);
    if (space.table().liveBytes(region) < top - region) {
      marks.forEachGap(region, top, context.objects()::fill);
    }
  }

  public void clearMarks(long region) {
    marks.clear(region, space.table().top(region));
  }

  /** Frees a region that has no marks. */
  void free(long region) {
    births.forget(region);
    space.free(region);
  }
}
