package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.collectors.internal.relocating.Generation;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.space.RegionSpace;
import java.util.Optional;

/**
 * Replaces every old address in the heap and the root tables. Only copies, and objects from before
 * Final Mark, can hold one: whatever was allocated later has been given nothing but present
 * addresses.
 */
record ReferenceUpdater(Generation generation, SlotUpdater slots) implements Invariant {
  void updateTables() {
    generation.context().roots().forEachSlot(slots::updateSlot);
  }

  /**
   * A mutator may be taking the region meanwhile, but then it is too new. Returns the work done.
   */
  long updateRegion(long region) {
    RegionSpace space = generation.space();
    boolean holdsCopies = space.table().kindOf(region) == RegionKinds.SURVIVOR;
    if (!holdsCopies && !generation.births().precedesTick(region)) {
      return 0;
    }
    long top = space.table().top(region);
    if (holdsCopies) {
      space.relabel(region, RegionKinds.OLD);
    }
    if (!generation.births().contains(region)) {
      slots.updateObjects(region, top);
    } else if (generation.set().contains(region)) {
      // It has kept some objects, and this walk skips the forwarded ones.
      generation.marks().forEachMarked(objects(), region, top, this::updateObject);
    } else {
      return updateMarked(region, top);
    }
    return top - region;
  }

  private ObjectModel objects() {
    return generation.context().objects();
  }

  /** What holds once every region has been updated. */
  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    return objects().load(slot) == target
        ? Optional.empty()
        : Optional.of("is reached through the address of its old copy");
  }

  private long updateMarked(long from, long to) {
    long bytes = 0;
    for (long run = generation.marks().nextMarked(from, to); run < to; ) {
      long gap = generation.marks().nextUnmarked(run, to);
      slots.updateObjects(run, gap);
      bytes += gap - run;
      run = generation.marks().nextMarked(gap, to);
    }
    return bytes;
  }

  private void updateObject(long object) {
    slots.updateObjects(object, object + objects().sizeOf(object));
  }
}
