package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.trace.Marker;
import java.util.function.LongConsumer;

/**
 * The survivor regions at the start of a marking. They are black, so all that they point to must be
 * shaded, and before a pause moves them.
 */
final class RootRegions extends SlicedWalk {
  private final ObjectModel objects;
  private final G1Heap heap;
  private final Marker marker;
  private final LongConsumer shadeTarget = this::shadeTarget;

  RootRegions(G1Heap heap, Marker marker) {
    this.objects = heap.slots().objects();
    this.heap = heap;
    this.marker = marker;
  }

  /** At the end of the pause that starts the marking. */
  void begin() {
    heap.space().forEachRegion(heap.tracking()::isYoung, this::addRegion);
  }

  private void addRegion(long region) {
    heap.blacken(region, region + heap.space().regionSize());
    add(region, heap.table().top(region));
  }

  @Override
  long step(long object, long end) {
    shadeTargets(object);
    return object + objects.sizeOf(object);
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
}
