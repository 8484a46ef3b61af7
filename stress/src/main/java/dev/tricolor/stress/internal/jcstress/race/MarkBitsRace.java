package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.gc.trace.MarkBits;
import java.util.SplittableRandom;

/**
 * Two workers mark alternate objects within a few words of the bitmap, and both mark every third.
 * No bit may be lost, and exactly one worker may win each object.
 */
final class MarkBitsRace extends PartRace {
  private static final int OBJECTS = 48;

  /** Some objects straddle two words of the bitmap. */
  private static final int BYTES = 24;

  private static final Sighting MARKED = Sighting.ok("each object was marked once");

  private final MarkBits marks = MarkBits.reserve(arena);
  private final long start = arena.heap().start();
  private final long end = start + OBJECTS * BYTES;
  private long wonByFirst;
  private long wonBySecond;

  MarkBitsRace() {
    arena.initialize();
  }

  @Override
  public void prepare(SplittableRandom random) {
    marks.clear(start, end);
  }

  @Override
  public void first() {
    wonByFirst = mark(0);
  }

  @Override
  public void second() {
    wonBySecond = mark(1);
  }

  @Override
  public Sighting judge() {
    if ((wonByFirst & wonBySecond) != 0) {
      return Sighting.fault("both workers won one object");
    }
    return Long.bitCount(wonByFirst | wonBySecond) == OBJECTS
            && marks.bits().bytesSet(start, end) == end - start
        ? MARKED
        : Sighting.fault("a mark was lost");
  }

  /** Returns a bit for each object that this worker won. */
  private long mark(int parity) {
    long won = 0;
    for (int i = 0; i < OBJECTS; i++) {
      if ((i % 2 == parity || i % 3 == 0)
          && marks.mark(start + (long) i * BYTES, BYTES, /* alone= */ false)) {
        won |= 1L << i;
      }
    }
    return won;
  }
}
