package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/**
 * Precleans one dirty card while mutators go on storing to it.
 *
 * @param scanner takes a card's address, and shades what the marked objects on it point to
 */
public record CardPrecleaner(Memory memory, LongConsumer scanner) {
  public void preclean(long card) {
    // Not CLEAN: a young collection must still find the card's pointers to young objects.
    memory.storeByte(card, CardTable.PRECLEANED);
    // Pairs with the barrier's ordering: either the mutator dirties the card again after this
    // store, or the scan below sees the slot that it wrote.
    memory.storeLoadFence();
    scanner.accept(card);
  }
}
