package dev.tricolor.collectors.internal.shenandoah;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.internal.object.ObjectModel;
import dev.tricolor.internal.region.CollectionSet;
import dev.tricolor.internal.region.RegionSpace;
import dev.tricolor.internal.region.RegionTable;
import dev.tricolor.internal.relocation.Copying;
import dev.tricolor.internal.relocation.RegionHeap;
import dev.tricolor.internal.root.GlobalRoots;
import dev.tricolor.internal.runtime.Machine;
import dev.tricolor.internal.trace.MarkBits;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Replaces every old address in the heap and the root tables. Only marked objects and copies can
 * hold one: whatever was allocated later has been given nothing but present addresses.
 */
final class ReferenceUpdater {
  private final ObjectModel objects;
  private final GlobalRoots globals;
  private final RegionSpace space;
  private final MarkBits marks;
  private final CollectionSet set;
  private final Copying copying;
  private final LongConsumer objectUpdater = this::updateObject;

  ReferenceUpdater(Machine machine, RegionHeap heap, Copying copying) {
    this.objects = machine.objects();
    this.globals = machine.globals();
    this.space = heap.space();
    this.marks = heap.marks();
    this.set = heap.set();
    this.copying = copying;
  }

  void updateTables() {
    globals.tables().forEach(table -> table.forEachSlot(this::updateSlot));
  }

  /**
   * A mutator may be taking the region meanwhile, but then it has no marks. Returns the work done.
   */
  long updateRegion(long region) {
    byte kind = space.table().kindOf(region);
    if (kind == RegionTable.SURVIVOR) {
      long top = space.table().top(region);
      objects.forEachObject(region, top, objectUpdater);
      space.relabel(region, RegionTable.OLD);
      return top - region;
    } else if (kind == RegionTable.HUMONGOUS && marks.isMarked(region)) {
      updateObject(region);
      return objects.sizeOf(region);
    } else if (kind == RegionTable.OLD) {
      marks.forEachMarked(objects, region, region + space.regionSize(), objectUpdater);
      return space.regionSize();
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

  private void updateObject(long object) {
    long shape = objects.shapeOf(object);
    long end = objects.endOf(object, shape);
    for (long slot = objects.startOf(object, shape); slot < end; slot += objects.width()) {
      updateSlot(slot);
    }
  }

  private void updateSlot(long slot) {
    long old = objects.load(slot);
    if (set.contains(old)) {
      // A mutator that makes this fail has stored a present address.
      objects.compareAndSet(slot, old, copying.forwardee(old));
    }
  }
}
