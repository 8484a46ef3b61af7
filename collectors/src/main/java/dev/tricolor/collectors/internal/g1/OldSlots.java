package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.memory.Memory;

/**
 * Where the slots of old and humongous regions can be found.
 *
 * <p>Each region has a limit, below which it parses and the crossing map is true. The limit is 0
 * for a region that is free, young, being evacuated, or without slots, and it trails the top while
 * objects are copied in. So any address may be asked about at any time, and a stale card is
 * harmless.
 *
 * <p>From Remark to Cleanup, dead objects are turned into fillers while cards are scanned. A scan
 * then finds its way by the marks, and reads no dead header. So neither needs a lock.
 *
 * @param scrubLimits for each region: below this, an object is dead unless it is marked
 */
record OldSlots(
    Memory memory,
    ObjectModel objects,
    CrossingMap crossings,
    Range heap,
    int shift,
    long limits,
    long scrubLimits,
    Bitmap marks) {

  static OldSlots reserve(Context context, RegionSpace space, Bitmap marks) {
    int shift = space.table().shift();
    return new OldSlots(
        context.memory(),
        context.objects(),
        CrossingMap.reserve(context, space.regionSize()),
        space.range(),
        shift,
        context.arena().reserveBiased("scan limits", shift, 8),
        context.arena().reserveBiased("scrub limits", shift, 8),
        marks);
  }

  /** The limit of the region around an address. */
  long limit(long address) {
    return memory.loadLongAcquire(limits + 8 * (address >>> shift));
  }

  /** Makes a region, or the run of a humongous object, scannable up to a top. */
  void open(long region, long top) {
    for (long each = region; each < top; each = endOfRegion(each)) {
      // Pairs with limit(): refinement sees a new humongous object's header and crossings.
      memory.storeLongRelease(limits + 8 * (each >>> shift), Math.min(top, endOfRegion(each)));
    }
  }

  /** In a pause: the reverse of {@link #open}. */
  void close(long region, long top) {
    for (long each = region; each < top; each = endOfRegion(each)) {
      memory.storeLong(limits + 8 * (each >>> shift), 0);
    }
  }

  /** In a pause: a region, or the run of a humongous object, is to be scrubbed up to a top. */
  void beginScrub(long region, long top) {
    for (long each = region; each < top; each = endOfRegion(each)) {
      memory.storeLong(scrubLimits + 8 * (each >>> shift), top);
    }
  }

  /** In a pause, before the marks are cleared. */
  void endScrub() {
    memory.fill(scrubLimits + 8 * (heap.start() >>> shift), 8 * (heap.bytes() >>> shift), (byte) 0);
  }

  long scrubLimit(long address) {
    return memory.loadLong(scrubLimits + 8 * (address >>> shift));
  }

  /**
   * The first object that reaches past an address and may be alive; or {@code to}, if that is
   * sooner.
   */
  long objectFrom(long address, long to) {
    long scrubLimit = scrubLimit(address);
    long object = crossings.firstInBlock(address);
    if (object < scrubLimit && !marks.isSet(object)) {
      object = address & -(1L << crossings.shift());
    }
    while ((object = skipDead(object, scrubLimit, to)) < address) {
      long next = object + objects.sizeOf(object);
      if (next > address) {
        break;
      }
      object = next;
    }
    return object;
  }

  /** From the start of an object, or from within a dead one. */
  long skipDead(long object, long scrubLimit, long to) {
    return object < Math.min(scrubLimit, to)
        ? marks.nextSet(object, Math.min(scrubLimit, to))
        : object;
  }

  long endOfRegion(long address) {
    return ((address >>> shift) + 1) << shift;
  }
}
