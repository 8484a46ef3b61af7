package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Scope;

/**
 * What is known of the objects that have survived a pause. No mutator writes any of it.
 *
 * @param mature every word of each such object that has not been freed. A line with none is free.
 * @param traced the marks of the trace
 * @param blackens a word that is set while survivors are born marked
 * @param candidates the blocks that the trace is to empty
 * @param remembered the slots that the trace or the increments have seen pointing into those
 * @param unswept the blocks in which something has been freed since they were swept
 */
record MatureTables(
    ObjectModel objects,
    TwoBitCounts counts,
    MarkBits mature,
    MarkBits traced,
    long blackens,
    Bitmap candidates,
    Bitmap remembered,
    Bitmap unswept)
    implements Scope {
  static MatureTables reserve(Context context, MarkBits mature, long blockSize) {
    Arena arena = context.arena();
    int blockShift = Long.numberOfTrailingZeros(blockSize);
    return new MatureTables(
        context.objects(),
        TwoBitCounts.reserve(arena),
        mature,
        MarkBits.reserve(context),
        arena.word("survivors are black"),
        Bitmap.reserve(arena, "candidates", blockShift),
        Bitmap.reserve(arena, "remembered slots", context.objects().slotShift()),
        Bitmap.reserve(arena, "unswept blocks", blockShift));
  }

  /** The trace leaves young objects to the increments. */
  @Override
  public boolean contains(long object) {
    return mature.isMarked(object);
  }

  @Override
  public long load(ObjectModel unused, long slot) {
    long target = objects.load(slot);
    if (target != 0) {
      remember(slot, target);
    }
    return target;
  }

  /** If decrements have freed it, they have shaded its targets. Its successor is black already. */
  @Override
  public boolean isStillThere(long grey) {
    return counts.of(grey) != 0;
  }

  void remember(long slot, long target) {
    if (candidates.isSet(target)) {
      remembered.setShared(slot);
    }
  }

  boolean isBlackening() {
    return objects.memory().loadInt(blackens) != 0;
  }

  void setBlackening(boolean on) {
    objects.memory().storeInt(blackens, on ? 1 : 0);
  }

  /** Whatever was in the range is dead, or has moved. */
  void forget(long from, long to) {
    mature.clear(from, to);
    counts.clear(from, to);
  }
}
