package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Roots;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.gc.trace.MarkBits;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Replaces every old address in the heap and the root tables. Only marked objects and copies can
 * hold one: whatever was allocated later has been given nothing but present addresses.
 */
final class ReferenceUpdater {
  private final ObjectModel objects;
  private final Roots roots;
  private final RegionSpace space;
  private final MarkBits marks;
  private final CollectionSet set;
  private final SlotUpdater slots;
  private final LongConsumer objectUpdater = this::updateObject;

  ReferenceUpdater(Context context, RelocatingHeap heap, Copying copying) {
    this.objects = context.objects();
    this.roots = context.roots();
    this.space = heap.space();
    this.marks = heap.marks();
    this.set = heap.set();
    this.slots = SlotUpdater.create(context, copying);
  }

  void updateTables() {
    roots.forEachSlot(slots::updateSlot);
  }

  /**
   * A mutator may be taking the region meanwhile, but then it has no marks. Returns the work done.
   */
  long updateRegion(long region) {
    byte kind = space.table().kindOf(region);
    if (kind == RegionKinds.SURVIVOR) {
      long top = space.table().top(region);
      slots.updateObjects(region, top);
      space.relabel(region, RegionKinds.OLD);
      return top - region;
    } else if (kind == RegionTable.HUMONGOUS && marks.isMarked(region)) {
      updateObject(region);
      return objects.sizeOf(region);
    } else if (kind == RegionKinds.OLD) {
      long end = region + space.regionSize();
      if (set.contains(region)) {
        // It has kept some objects, and this walk skips the forwarded ones.
        marks.forEachMarked(objects, region, end, objectUpdater);
        return space.regionSize();
      }
      return updateMarked(region, end);
    }
    return 0;
  }

  /** What holds once every region has been updated. */
  Invariant noOldAddress() {
    return new Invariant() {
      @Override
      public Optional<String> checkEdge(long holder, long slot, long target) {
        return objects.load(slot) == target
            ? Optional.empty()
            : Optional.of("is reached through the address of its old copy");
      }
    };
  }

  private long updateMarked(long from, long to) {
    long bytes = 0;
    for (long run = marks.nextMarked(from, to); run < to; ) {
      long gap = marks.nextUnmarked(run, to);
      slots.updateObjects(run, gap);
      bytes += gap - run;
      run = marks.nextMarked(gap, to);
    }
    return bytes;
  }

  private void updateObject(long object) {
    slots.updateObjects(object, object + objects.sizeOf(object));
  }
}
