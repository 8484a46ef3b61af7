package dev.tricolor.collectors.internal.barriers.remembering;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.barrier.SideTable;

/**
 * Hölzle's imprecise card marking: every old object written since the last collection has its
 * header on a dirty card. The barrier needs no slot address, and the collector pays by scanning
 * whole objects, however far they reach beyond the card.
 */
public record HeaderCard(Generations generations, @Entries(per = Entries.Per.CARD) SideTable cards)
    implements RememberingBarrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    cards.set(holder, 1);
  }

  @Override
  public void drain(Remembered remembered) {
    cards.forEachNonZero(
        generations.oldStart(),
        generations.oldEnd(),
        card -> {
          cards.set(card, 0);
          remembered.objectsIn(card, card + cards.granule());
        });
  }
}
