package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;

/**
 * Wilson and Moher's card marking, with one bit a card: every old slot written since the last
 * collection lies on a card whose bit is set. Eight cards share a byte, so setting a bit takes an
 * atomic, or two threads could undo each other's marks.
 */
public record BitCard(
    Generations generations, @Entries(per = Entries.Per.CARD, bits = 1) SideTable cards)
    implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    cards.set(slot, 1);
  }

  @Override
  public void drain(Remembered remembered) {
    long start = generations.oldStart();
    long end = generations.oldEnd();
    cards.forEachNonZero(start, end, card -> remembered.slotsIn(card, card + cards.granule()));
    cards.fill(start, end, 0);
  }
}
