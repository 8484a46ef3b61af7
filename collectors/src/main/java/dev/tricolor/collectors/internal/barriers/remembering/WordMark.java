package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;
import java.util.function.LongConsumer;

/**
 * Sobalvarro's word marking: every old slot written since the last collection has its own bit set,
 * and so has the segment around it. The collector reads bits only in marked segments, and never has
 * to find where an object starts.
 */
public record WordMark(
    Generations generations,
    @Entries(per = Entries.Per.SLOT, bits = 1) SideTable words,
    @Entries(per = Entries.Per.PAGE) SideTable segments)
    implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    words.set(slot, 1);
    segments.set(slot, 1);
  }

  @Override
  public void drain(Remembered remembered) {
    long oldEnd = generations.oldEnd();
    LongConsumer word = remembered::slot;
    segments.forEachNonZero(
        generations.oldStart(),
        oldEnd,
        segment -> {
          long end = Math.min(segment + segments.granule(), oldEnd);
          words.forEachNonZero(segment, end, word);
          words.fill(segment, end, 0);
          segments.set(segment, 0);
        });
  }

  /** A bit that outlived its object could later be taken for a slot where there is none. */
  @Override
  public void freed(long from, long to) {
    words.fill(from, to, 0);
  }
}
