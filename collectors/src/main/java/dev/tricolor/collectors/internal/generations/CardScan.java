package dev.tricolor.collectors.internal.generations;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.schedule.Claims;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.world.Machine;

/** The standard collector half of a card-marking barrier: workers claim stripes of cards. */
final class CardScan {
  private static final long STRIPE = 1024;

  private final Cards cards;
  private final OldSpace old;
  private final long oldStart;
  private final Claims stripes;

  CardScan(Machine machine, Cards cards, OldSpace old) {
    this.cards = cards;
    this.old = old;
    this.oldStart = machine.heap().start();
    this.stripes = Claims.reserve(machine.arena(), "card claims");
  }

  /** Cleans every old card that is not clean, and reports its range. */
  void drain(Gang gang, int workers, Remembered remembered) {
    long first = cards.cardFor(oldStart);
    long limit = cards.cardFor(old.top() - 1) + 1;
    stripes.reset();
    gang.run(
        limit - first > STRIPE ? workers : 1,
        worker -> {
          for (long card = first + STRIPE * stripes.claim();
              card < limit;
              card = first + STRIPE * stripes.claim()) {
            drainStripe(card, Math.min(limit, card + STRIPE), remembered);
          }
        });
  }

  private void drainStripe(long from, long to, Remembered remembered) {
    Memory memory = cards.memory();
    for (long run = cards.nextUnclean(from, to); run < to; ) {
      long end = run;
      for (; end < to && memory.loadByte(end) != CardTable.CLEAN; end++) {
        old.beforeCardCleaned(end);
        memory.storeByte(end, CardTable.CLEAN);
      }
      remembered.slotsIn(cards.startOf(run), cards.startOf(end));
      run = cards.nextUnclean(end, to);
    }
  }
}
