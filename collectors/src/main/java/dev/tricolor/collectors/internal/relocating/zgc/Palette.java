package dev.tricolor.collectors.internal.relocating.zgc;

import dev.tricolor.barrier.Colours;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;

/**
 * The three colours. A marking gives every live slot its own, and the two marked colours take turns
 * so that one marking's work is not taken for the next one's. Relocation makes "remapped" good.
 *
 * @param words the good colour, the mask of the bad ones, and the stale one; changed only in pauses
 */
record Palette(Memory memory, long words) implements Colours {
  private static final long MARKED_0 = 1L << 48;
  private static final long MARKED_1 = 1L << 49;
  private static final long REMAPPED = 1L << 50;
  private static final int GOOD = 0;
  private static final int BAD = 8;
  private static final int STALE = 16;

  static Palette reserve(Arena arena) {
    return new Palette(arena.memory(), arena.reserve("colours", 24));
  }

  @Override
  public boolean isGood(long coloured) {
    return (coloured & memory.loadLong(words + BAD)) == 0;
  }

  @Override
  public boolean isStale(long coloured) {
    return (coloured & memory.loadLong(words + STALE)) != 0;
  }

  @Override
  public long colour(long reference) {
    return reference == 0 ? 0 : reference | memory.loadLong(words + GOOD);
  }

  @Override
  public long uncolour(long coloured) {
    return coloured & ObjectModel.ADDRESS_BITS;
  }

  void start() {
    setGood(REMAPPED);
  }

  void flipToMarked() {
    setGood(isStale(MARKED_0) ? MARKED_1 : MARKED_0);
  }

  void flipToRemapped() {
    memory.storeLong(words + STALE, memory.loadLong(words + GOOD));
    setGood(REMAPPED);
  }

  private void setGood(long good) {
    memory.storeLong(words + GOOD, good);
    memory.storeLong(words + BAD, (MARKED_0 | MARKED_1 | REMAPPED) & ~good);
  }
}
