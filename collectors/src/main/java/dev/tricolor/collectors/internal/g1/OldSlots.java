package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.Lock;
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
 * @param parsing held outside pauses, to parse beside the scrubbing of dead objects, and to scrub
 */
record OldSlots(
    Memory memory,
    ObjectModel objects,
    CrossingMap crossings,
    Range heap,
    int shift,
    long limits,
    Lock parsing) {

  static OldSlots reserve(Context context, RegionSpace space) {
    int shift = space.table().shift();
    return new OldSlots(
        context.memory(),
        context.objects(),
        CrossingMap.reserve(context, space.regionSize()),
        space.range(),
        shift,
        context.arena().reserveBiased("scan limits", shift, 8),
        context.newLock("parsing lock"));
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

  long endOfRegion(long address) {
    return ((address >>> shift) + 1) << shift;
  }
}
