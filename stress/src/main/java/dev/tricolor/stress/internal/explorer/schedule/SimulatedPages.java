package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.WriteTracking;
import dev.tricolor.stress.internal.explorer.probe.Probes;
import java.util.BitSet;

/**
 * Plays the kernel's record of written pages. A page is dirty from the moment that a store to it is
 * issued, since a real store faults before it enters the store buffer.
 */
final class SimulatedPages implements WriteTracking.Tracker {
  /** Pages shrink with the heap, or a tiny one would lie on a single page that is always dirty. */
  private static final int PAGES = 64;

  private final Range range;
  private final int shift;
  private final BitSet written = new BitSet();

  SimulatedPages(Range range) {
    long pageBytes = Math.max(Long.BYTES, Long.highestOneBit(range.bytes() / PAGES));
    this.range = range;
    this.shift = Long.numberOfTrailingZeros(pageBytes);
  }

  void write(long address) {
    if (range.contains(address)) {
      written.set(pageOf(address));
    }
  }

  @Override
  public void drain(long from, long to, Range.Visitor visitor) {
    Probes.enter();
    int limit = pageOf(to - 1) + 1;
    for (int first = written.nextSetBit(pageOf(from)); first >= 0 && first < limit; ) {
      int end = Math.min(limit, written.nextClearBit(first));
      written.clear(first, end);
      visitor.visit((long) first << shift, (long) end << shift);
      first = written.nextSetBit(end);
    }
  }

  private int pageOf(long address) {
    return (int) (address >>> shift);
  }
}
