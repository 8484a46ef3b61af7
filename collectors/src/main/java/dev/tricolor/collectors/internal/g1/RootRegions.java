package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.trace.Marker;
import java.util.function.LongConsumer;
import org.agrona.collections.LongArrayList;

/**
 * The survivor regions at the start of a marking. They are black, so all that they point to must be
 * shaded, and before a pause moves them. It belongs to whoever runs the marking's next slice.
 */
final class RootRegions {
  private final ObjectModel objects;
  private final G1Heap heap;
  private final Marker marker;
  private final LongConsumer shadeTarget = this::shadeTarget;
  private final LongArrayList regions = new LongArrayList();
  private long next;
  private long end;

  RootRegions(G1Heap heap, Marker marker) {
    this.objects = heap.slots().objects();
    this.heap = heap;
    this.marker = marker;
  }

  /** At the end of the pause that starts the marking. */
  void begin() {
    heap.space()
        .forEachRegion(
            region -> {
              if (heap.tracking().isYoung(region)) {
                heap.blacken(region, region + heap.space().regionSize());
                regions.addLong(region);
              }
            });
  }

  /** False if the slice ended first. */
  boolean scan(Slice slice) {
    for (long done = 0; next < end || takeRegion(); ) {
      if (slice.isOver(done)) {
        return false;
      }
      long bytes = objects.sizeOf(next);
      shadeTargets(next);
      next += bytes;
      done += bytes;
    }
    return true;
  }

  /** Stands in for scanning a young object, which no mark stack may hold. Referents are strong. */
  void shadeTargets(long object) {
    objects.forEachSlot(object, shadeTarget);
  }

  private void shadeTarget(long slot) {
    long target = objects.load(slot);
    if (!heap.marking().part().isMarked(target)) {
      marker.shade(target);
    }
  }

  void abandon() {
    regions.clear();
    next = end;
  }

  private boolean takeRegion() {
    while (next == end && !regions.isEmpty()) {
      next = regions.popLong();
      end = heap.table().top(next);
    }
    return next < end;
  }
}
