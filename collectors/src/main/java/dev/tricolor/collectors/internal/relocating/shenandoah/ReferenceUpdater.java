package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import java.util.Optional;

/**
 * Replaces every old address in the heap and the root tables. Only marked objects and copies can
 * hold one: whatever was allocated later has been given nothing but present addresses.
 */
record ReferenceUpdater(Context context, RelocatingHeap heap, SlotUpdater slots)
    implements Invariant {
  void updateTables() {
    context.roots().forEachSlot(slots::updateSlot);
  }

  /**
   * A mutator may be taking the region meanwhile, but then it has no marks. Returns the work done.
   */
  long updateRegion(long region) {
    RegionSpace space = heap.space();
    byte kind = space.table().kindOf(region);
    if (kind == RegionKinds.SURVIVOR) {
      long top = space.table().top(region);
      slots.updateObjects(region, top);
      space.relabel(region, RegionKinds.OLD);
      return top - region;
    } else if (kind == RegionTable.HUMONGOUS && heap.marks().isMarked(region)) {
      updateObject(region);
      return context.objects().sizeOf(region);
    } else if (kind == RegionKinds.OLD) {
      long end = region + space.regionSize();
      if (heap.set().contains(region)) {
        // It has kept some objects, and this walk skips the forwarded ones.
        heap.marks().forEachMarked(context.objects(), region, end, this::updateObject);
        return space.regionSize();
      }
      return updateMarked(region, end);
    }
    return 0;
  }

  /** What holds once every region has been updated. */
  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    return context.objects().load(slot) == target
        ? Optional.empty()
        : Optional.of("is reached through the address of its old copy");
  }

  private long updateMarked(long from, long to) {
    long bytes = 0;
    for (long run = heap.marks().nextMarked(from, to); run < to; ) {
      long gap = heap.marks().nextUnmarked(run, to);
      slots.updateObjects(run, gap);
      bytes += gap - run;
      run = heap.marks().nextMarked(gap, to);
    }
    return bytes;
  }

  private void updateObject(long object) {
    slots.updateObjects(object, object + context.objects().sizeOf(object));
  }
}
