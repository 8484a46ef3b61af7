package dev.tricolor.gc.space;

import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/** For each block of a parsable space, the object that covers the block's first word. */
public record CrossingMap(Memory memory, ObjectModel objects, long base, int shift) {
  /** Reserves a map of the whole heap. */
  public static CrossingMap reserve(Context context) {
    return reserve(context, 512);
  }

  /** For a space of regions, which must be whole blocks. */
  public static CrossingMap reserve(Context context, long regionBytes) {
    int shift = Long.numberOfTrailingZeros(Math.min(regionBytes, context.scaled(32, 16, 512)));
    long base = context.arena().reserveBiased("crossing map", shift, 4);
    return new CrossingMap(context.memory(), context.objects(), base, shift);
  }

  /** Notes an object or filler. No two of those share an entry, so threads may record at once. */
  public void record(long from, long to) {
    extend(from, from, to);
  }

  /** Notes that an object or filler now covers this range too. */
  public void extend(long object, long from, long to) {
    for (long block = ((from - 1) >>> shift) + 1; block << shift < to; block++) {
      memory.storeInt(base + 4 * block, ObjectModel.compress(object));
    }
  }

  /** Fills a range and records it. */
  public void fill(long from, long to) {
    objects.fill(from, to);
    record(from, to);
  }

  /** Visits the slots in a range, all of which is covered by recorded objects. */
  public void forEachSlot(long from, long to, LongConsumer visitor) {
    for (long object = from < to ? objectAt(from) : to; object < to; ) {
      object = objects.forEachSlot(object, from, to, visitor);
    }
  }

  /** The object or filler that covers the first word of an address's block. It reads no object. */
  public long firstInBlock(long address) {
    return ObjectModel.expand(memory.loadInt(base + 4 * (address >>> shift)));
  }

  /** The object or filler that contains an address. */
  public long objectAt(long address) {
    long object = firstInBlock(address);
    for (long next = object + objects.sizeOf(object);
        next <= address;
        next += objects.sizeOf(next)) {
      object = next;
    }
    return object;
  }
}
