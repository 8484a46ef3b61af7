package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;
import java.util.function.LongConsumer;

/**
 * Hosking and Hudson's hybrid: every old slot that points to a young object lies on a dirty card or
 * is on a list. Mutators only mark cards. The collector lists the slots that still matter after it
 * has scanned a card, so a card that is not written again is not scanned again.
 */
public record CardList(
    Generations generations, @Entries(per = Entries.Per.CARD) SideTable cards, AddressLog summary)
    implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    cards.set(slot, 1);
  }

  @Override
  public void edgeCreated(BarrierContext thread, long holder, long slot, long value) {
    summary.add(thread, slot);
  }

  @Override
  public void drain(Remembered remembered) {
    summary.drain(remembered::slot);
    LongConsumer scan =
        card -> {
          cards.set(card, 0);
          remembered.slotsIn(card, card + cards.granule());
        };
    cards.forEachNonZero(generations.oldStart(), generations.oldEnd(), scan);
  }
}
