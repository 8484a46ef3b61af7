package dev.tricolor.gc.space;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;

/**
 * The state of each compaction region. An object that crosses a region's boundary is described
 * here, before anything moves, so that the regions on both sides can update their part of it alone.
 */
record SlideRegions(Memory memory, long base, int shift) {
  private static final int OBJECT = 0;
  private static final int FIRST_SLOT = 8;
  private static final int SLOTS_END = 16;
  private static final int OBJECT_END = 24;
  private static final int EMPTIED = 32;
  private static final int ENTRY_BYTES = 40;

  static SlideRegions reserve(Arena arena, int shift) {
    return new SlideRegions(
        arena.memory(), arena.reserveBiased("compaction regions", shift, ENTRY_BYTES), shift);
  }

  long size() {
    return 1L << shift;
  }

  /** Resets a region, with the object that reaches into it from below, or 0. */
  void prepare(long region, long object, ObjectModel objects) {
    long entry = entry(region);
    memory.storeLong(entry + OBJECT, object == 0 ? region : object);
    memory.storeLong(entry + FIRST_SLOT, object == 0 ? region : objects.startOf(object));
    memory.storeLong(entry + SLOTS_END, object == 0 ? region : objects.endOf(object));
    memory.storeLong(entry + OBJECT_END, object == 0 ? region : object + objects.sizeOf(object));
    memory.storeLong(entry + EMPTIED, 0);
  }

  /** The start of the object that crosses this boundary, or the boundary itself. */
  long crossingStart(long boundary) {
    return memory.loadLong(entry(boundary) + OBJECT);
  }

  long crossingEnd(long boundary) {
    return memory.loadLong(entry(boundary) + OBJECT_END);
  }

  /** Updates those slots of the object crossing a boundary that lie in a range. */
  void updateCrossing(long boundary, long from, long to, Slide slide) {
    long entry = entry(boundary);
    slide.updateSlots(
        Math.max(from, memory.loadLong(entry + FIRST_SLOT)),
        Math.min(to, memory.loadLong(entry + SLOTS_END)));
  }

  void setEmptied(long region) {
    // Pairs with isEmptied(): nobody overwrites the region before its words have been read.
    memory.storeLongRelease(entry(region) + EMPTIED, 1);
  }

  boolean isEmptied(long region) {
    return memory.loadLongAcquire(entry(region) + EMPTIED) != 0;
  }

  private long entry(long region) {
    return base + ENTRY_BYTES * (region >>> shift);
  }
}
