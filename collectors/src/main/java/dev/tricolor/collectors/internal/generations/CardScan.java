package dev.tricolor.collectors.internal.generations;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Remembered;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.memory.Memory;

/** The standard collector half of a card-marking barrier: workers claim stripes of cards. */
final class CardScan {
  private static final long STRIPE = 1024;

  private final Cards cards;
  private final OldSpace old;
  private final long oldStart;

  CardScan(Context context, Cards cards, OldSpace old) {
    this.cards = cards;
    this.old = old;
    this.oldStart = context.heap().start();
  }

  /** Cleans every old card that is not clean, and reports its range. */
  void drain(Gang gang, Remembered remembered) {
    long first = cards.cardFor(oldStart);
    long limit = cards.cardFor(old.top() - 1) + 1;
    gang.forEach(
        (limit - first + STRIPE - 1) / STRIPE,
        stripe -> {
          long card = first + STRIPE * stripe;
          drainStripe(card, Math.min(limit, card + STRIPE), remembered);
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
