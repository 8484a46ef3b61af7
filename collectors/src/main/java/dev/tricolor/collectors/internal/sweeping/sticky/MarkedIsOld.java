package dev.tricolor.collectors.internal.sweeping.sticky;

import dev.tricolor.barrier.Generations;
import dev.tricolor.gc.trace.MarkBits;

/** Young and old objects are mixed. Every word of a marked object has its bit, so slots do too. */
record MarkedIsOld(MarkBits marks, long oldStart, long oldEnd) implements Generations {
  @Override
  public boolean isYoung(long address) {
    return address >= oldStart && address < oldEnd && !marks.isMarked(address);
  }
}
