package dev.tricolor.gc.trace;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;

/**
 * One bit for every word of every marked object; an object's first bit is its mark. Marking all the
 * words lets the bitmap alone answer where the gaps are, how much of a region is live, and where an
 * object slides to, and lets a whole buffer be allocated black at once.
 *
 * @param spanning for each compaction region, the marked object that reaches into it from below
 */
public record MarkBits(Memory memory, Bitmap bits, int regionShift, long spanning)
    implements Marks {
  /** The heap bytes that one word of marks covers. */
  public static final long WORD_BYTES = 512;

  private static final Setting<Long> REGION =
      Setting.granule(
              "compaction-region-size",
              8,
              Arena.MAX_GRANULE,
              "the unit of parallel compaction and of the dense prefix")
          .withSmallValues("8", "32", "64", "128", "256", "512");

  /** For a collector that never compacts. It may have several bitmaps. */
  public static MarkBits reserve(Context context) {
    return reserve(context.arena());
  }

  /** The same, from an arena alone. */
  public static MarkBits reserve(Arena arena) {
    return new MarkBits(arena.memory(), reserveBits(arena), 62, 0);
  }

  /** For a collector that compacts, in regions of {@code compaction-region-size}. */
  public static MarkBits reserveForCompaction(Context context) {
    return reserveForCompaction(
        context, context.settings().get(REGION, context.scaled(64, 32, 512 << 10)));
  }

  /** The same, in regions of this size, as a heap of regions needs. */
  public static MarkBits reserveForCompaction(Context context, long regionBytes) {
    int shift = Long.numberOfTrailingZeros(regionBytes);
    Bitmap bits = reserveBits(context.arena());
    long spanning = context.arena().reserveBiased("compaction regions", shift, 8);
    return new MarkBits(context.memory(), bits, shift, spanning);
  }

  private static Bitmap reserveBits(Arena arena) {
    return Bitmap.reserve(ArenaLayout.forRole(arena, TableRole.MARK_BITS), "mark bits", 3);
  }

  @Override
  public boolean isMarked(long object) {
    return bits.isSet(object);
  }

  /**
   * True if this call marked the object. Unless the caller is alone this is a full fence, which is
   * the StoreLoad between marking an object and reading its slots that colour-testing barriers
   * need.
   */
  @Override
  public boolean mark(long object, long bytes, boolean alone) {
    long word = bits.wordFor(object);
    long end = object + bytes;
    long mask = Bitmap.mask(object >>> 3, end >>> 3);
    if (alone) {
      memory.storeLong(word, memory.loadLong(word) | mask);
    } else if ((memory.getAndOrLong(word, mask) & bits.bitFor(object)) != 0) {
      return false;
    }
    if ((object ^ (end - 1)) >>> Math.min(9, regionShift) != 0) {
      markRest(object, end, alone);
    }
    return true;
  }

  /** Makes a range black without scanning it. It must be, or come to be, parsable. */
  public void markRange(long from, long to) {
    bits.set(from, to);
  }

  @Override
  public void clear(long from, long to) {
    bits.clear(from, to);
  }

  /**
   * Returns and forgets the marked object that starts below this region and reaches into it, or 0.
   */
  public long takeSpanning(long regionStart) {
    long entry = spanning + 8 * (regionStart >>> regionShift);
    long object = memory.loadLong(entry);
    memory.storeLong(entry, 0);
    return object;
  }

  @Override
  public long nextMarked(long from, long to) {
    return bits.nextSet(from, to);
  }

  @Override
  public long nextUnmarked(long from, long to) {
    return bits.nextClear(from, to);
  }

  private void markRest(long object, long end, boolean alone) {
    if (alone) {
      for (long at = bits.nextWord(object); at < end; at = bits.nextWord(at)) {
        long word = bits.wordFor(at);
        memory.storeLong(word, memory.loadLong(word) | Bitmap.mask(at >>> 3, end >>> 3));
      }
    } else {
      bits.set(bits.nextWord(object), end);
    }
    for (long region = (object >>> regionShift) + 1;
        region <= (end - 1) >>> regionShift;
        region++) {
      memory.storeLong(spanning + 8 * region, object);
    }
  }
}
