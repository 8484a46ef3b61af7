package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.barrier.GenerationalColours;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.memory.Memory;

/**
 * Three pairs of colour bits, of which one each is good: for young relocations, for old ones, and
 * for stores. A pair flips when its phase starts, so a colour that is two flips old looks good
 * again. That is safe because every slot to which a flip matters is healed before the next.
 *
 * @param words the colour that is good for loads, the bits that are bad for them, and the colour
 *     that is good for stores; changed only in pauses
 */
record TwoPalettes(Memory memory, long words) implements GenerationalColours {
  private static final long YOUNG = 3L << 48;
  private static final long OLD = 3L << 50;
  private static final long STORED = 3L << 52;
  private static final long FIRST_OF_EACH = 0b010101L << 48;

  private static final int LOAD_GOOD = 0;
  private static final int LOAD_BAD = 8;
  private static final int STORE_GOOD = 16;

  static TwoPalettes reserve(Arena arena) {
    return new TwoPalettes(arena.memory(), arena.reserve("colours", 24));
  }

  @Override
  public boolean isLoadGood(long coloured) {
    return (coloured & memory.loadLong(words + LOAD_BAD)) == 0;
  }

  @Override
  public boolean isStoreGood(long coloured) {
    return (coloured ^ memory.loadLong(words + STORE_GOOD)) >>> 48 == 0;
  }

  @Override
  public boolean isOldStale(long coloured) {
    return !isLoadGood(coloured & OLD);
  }

  @Override
  public boolean isYoungStale(long coloured) {
    return !isLoadGood(coloured & YOUNG);
  }

  @Override
  public long loadGood(long reference) {
    return reference == 0 ? 0 : reference | memory.loadLong(words + LOAD_GOOD);
  }

  @Override
  public long storeGood(long reference) {
    return reference == 0 ? 0 : reference | memory.loadLong(words + STORE_GOOD);
  }

  @Override
  public long uncolour(long coloured) {
    return coloured & ObjectModel.ADDRESS_BITS;
  }

  /** Whether every bit of the colour is a good one, so that healing would change nothing. */
  boolean isUpToDate(long coloured) {
    return (coloured & ~memory.loadLong(words + STORE_GOOD)) >>> 48 == 0;
  }

  void start() {
    set(FIRST_OF_EACH);
  }

  void flipStored() {
    flip(STORED);
  }

  void flipYoung() {
    flip(YOUNG);
  }

  void flipOld() {
    flip(OLD);
  }

  private void flip(long pair) {
    set(memory.loadLong(words + STORE_GOOD) ^ pair);
  }

  private void set(long good) {
    memory.storeLong(words + LOAD_GOOD, good & ~STORED);
    memory.storeLong(words + LOAD_BAD, ~good & (YOUNG | OLD));
    memory.storeLong(words + STORE_GOOD, good);
  }
}
