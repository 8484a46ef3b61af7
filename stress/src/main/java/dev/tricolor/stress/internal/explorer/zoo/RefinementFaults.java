package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.AddressLog;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Entries;
import dev.tricolor.barrier.Refinement;
import dev.tricolor.barrier.RefiningBarrier;
import dev.tricolor.barrier.Regions;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.barrier.SharedWord;
import dev.tricolor.barrier.SideTable;
import dev.tricolor.barrier.ThreadWord;
import dev.tricolor.collectors.internal.barriers.remembering.RegionCard;
import dev.tricolor.collectors.internal.barriers.remembering.SwappedCards;
import dev.tricolor.memory.Memory;

/** G1's two card barriers, each with one step wrong. The other steps are the sound barrier's. */
final class RefinementFaults {
  private RefinementFaults() {}

  /** JDK-8014555: the test of the card can pass the store. */
  record Unfenced(Memory memory, Regions regions, CardTable cards, AddressLog dirtied)
      implements RefiningBarrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      boolean crosses = !regions.inSameRegion(slot, value) && value != 0 && !regions.isYoung(slot);
      if (crosses && memory.loadByte(cards.cardFor(slot)) != CardTable.DIRTY) {
        memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);
        dirtied.add(thread, slot);
      }
    }

    @Override
    public void refine(Refinement refinement) {
      sound().refine(refinement);
    }

    @Override
    public void drain(Remembered remembered) {
      sound().drain(remembered);
    }

    private RegionCard sound() {
      return new RegionCard(memory, regions, cards, dirtied);
    }
  }

  /** Sweeps before the handshake, so a mutator can mark the old table behind the sweep. */
  record SwappedEarly(
      Memory memory,
      Regions regions,
      @Entries(per = Entries.Per.CARD) SideTable first,
      @Entries(per = Entries.Per.CARD) SideTable second,
      ThreadWord ownTable,
      SharedWord currentTable)
      implements RefiningBarrier {
    @Override
    public void afterStore(BarrierContext thread, long holder, long slot, long value) {
      sound().afterStore(thread, holder, slot, value);
    }

    @Override
    public void refine(Refinement refinement) {
      drain(refinement);
      sound().swap(refinement);
    }

    @Override
    public void drain(Remembered remembered) {
      sound().drain(remembered);
    }

    private SwappedCards sound() {
      return new SwappedCards(memory, regions, first, second, ownTable, currentTable);
    }
  }
}
