import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.memory.Memory;

/** Faulty on purpose: nothing orders the test of the card after the store to the slot. */
public record UnfencedCardMark(CardTable table, Memory memory) implements Barrier {
  @Override
  public void afterStore(BarrierContext context, long holder, long slot, long value) {
    if (memory.loadByte(table.cardFor(slot)) == CardTable.DIRTY) {
      return;
    }
    memory.storeByteRelease(table.cardFor(slot), CardTable.DIRTY);
  }
}
