package dev.tricolor.gc.space;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.memory.Memory;
import org.agrona.BitUtil;

/**
 * The gaps that a compaction leaves so that no object straddles two regions, and so that a
 * humongous object has its regions to itself.
 *
 * <p>No ordinary object straddles regions beforehand, so the live part of one region goes to at
 * most two. Each region therefore has one split, and one offset for either side of it, which is
 * added to the address that plain sliding would give. The old layout is itself a packing in the
 * same order, so no object moves up.
 *
 * @param maxOrdinary the size above which an object is humongous
 * @param slidesHumongous if not, those stay, and the others fill the regions around them
 */
record Packing(
    Memory memory,
    ObjectModel objects,
    Bitmap live,
    long base,
    int shift,
    long maxOrdinary,
    boolean slidesHumongous) {
  // Of a region as a source.
  private static final int SPLIT = 0;
  private static final int OFFSET_BELOW = 8;
  private static final int OFFSET_ABOVE = 16;

  // Of a region as a destination.
  private static final int TOP = 24;
  private static final int HUMONGOUS = 32;
  private static final int ENTRY_BYTES = 40;

  static Packing reserve(
      Context context, MarkBits marks, long maxOrdinary, boolean slidesHumongous) {
    int shift = marks.regionShift();
    long base = context.arena().reserveBiased("compaction packing", shift, ENTRY_BYTES);
    return new Packing(
        context.memory(),
        context.objects(),
        marks.bits(),
        base,
        shift,
        maxOrdinary,
        slidesHumongous);
  }

  /** After a compaction: the end of the objects that start in a region, or its start if none do. */
  long topOf(long region) {
    return memory.loadLong(entry(region) + TOP);
  }

  boolean holdsHumongous(long region) {
    return memory.loadLong(entry(region) + HUMONGOUS) != 0;
  }

  /** Plans where the marked objects go, and returns the end of the last. */
  long plan(Range heap) {
    long size = 1L << shift;
    long slid = heap.start();
    long next = heap.start();
    long humongousEnd = heap.start();
    for (long region = heap.start(); region < heap.end(); ) {
      // No object moves up, so none has been given a place here yet.
      setTop(region, region, false);
      long first = live.isSet(region) ? objects.sizeOf(region) : 0;
      if (first > maxOrdinary) {
        long place = slidesHumongous ? BitUtil.align(next, size) : region;
        for (long end = region + first; region < end; region += size) {
          setSource(region, region + size, place - slid, 0);
        }
        setTop(place, place + first, true);
        humongousEnd = BitUtil.align(place + first, size);
        next = slidesHumongous ? humongousEnd : next;
        slid += first;
      } else {
        long end = Math.min(heap.end(), region + size);
        next = planOrdinary(region, end, slid, pastHumongous(next, region));
        slid += live.bytesSet(region, end);
        region += size;
      }
    }
    return Math.max(next, humongousEnd);
  }

  /** The first address of a region whose objects go to its second destination, or its end. */
  long splitOf(long region) {
    return memory.loadLong(entry(region) + SPLIT);
  }

  long offsetOf(long address) {
    long entry = entry(address);
    return memory.loadLong(
        entry + (address < memory.loadLong(entry + SPLIT) ? OFFSET_BELOW : OFFSET_ABOVE));
  }

  private long planOrdinary(long region, long end, long slid, long next) {
    long limit = (next | (1L << shift) - 1) + 1;
    long split = firstBeyond(region, end, limit - next);
    long second = pastHumongous(limit, region);
    long below = live.bytesSet(region, split);
    long above = live.bytesSet(split, end);
    setSource(region, split, next - slid, second - slid - below);
    if (below > 0) {
      setTop(next, next + below, false);
    }
    if (above > 0) {
      setTop(second, second + above, false);
    }
    return above > 0 ? second + above : next + below;
  }

  /** The first place from here on that no humongous object below a source region has kept. */
  private long pastHumongous(long place, long source) {
    long free = place;
    while (!slidesHumongous && free < source && holdsHumongous(free)) {
      free = BitUtil.align(topOf(free), 1L << shift);
    }
    return free;
  }

  /** The first marked object of a range that no longer fits the room, or the range's end. */
  private long firstBeyond(long from, long to, long room) {
    long left = room;
    for (long run = live.nextSet(from, to); run < to; ) {
      long gap = live.nextClear(run, to);
      if (gap - run > left) {
        long object = run;
        while (object + objects.sizeOf(object) <= run + left) {
          object += objects.sizeOf(object);
        }
        return object;
      }
      left -= gap - run;
      run = live.nextSet(gap, to);
    }
    return to;
  }

  private void setSource(long region, long split, long offsetBelow, long offsetAbove) {
    memory.storeLong(entry(region) + SPLIT, split);
    memory.storeLong(entry(region) + OFFSET_BELOW, offsetBelow);
    memory.storeLong(entry(region) + OFFSET_ABOVE, offsetAbove);
  }

  private void setTop(long address, long top, boolean humongous) {
    memory.storeLong(entry(address) + TOP, top);
    memory.storeLong(entry(address) + HUMONGOUS, humongous ? 1 : 0);
  }

  private long entry(long address) {
    return base + ENTRY_BYTES * (address >>> shift);
  }
}
