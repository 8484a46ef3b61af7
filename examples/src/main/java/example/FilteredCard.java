package example;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.memory.Memory;

/**
 * Dirties a card only when a young reference is stored. That is enough for a young collection, but
 * not for a marker that learns of stores from the cards, as that of cms does.
 */
public record FilteredCard(Memory memory, CardTable cards, Generations generations)
    implements Barrier {
  @Override
  public void afterStore(BarrierContext thread, long holder, long slot, long value) {
    if (generations.isYoung(value)) {
      memory.storeByte(cards.cardFor(slot), CardTable.DIRTY);
    }
  }
}
