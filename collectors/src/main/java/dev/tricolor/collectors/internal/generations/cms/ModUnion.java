package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.memory.Memory;

/**
 * One bit a card: the cards that the marker must scan again although the card table no longer says
 * so. Only young collections set bits, and only while a marking is under way.
 */
record ModUnion(Memory memory, Cards cards, Bitmap bits) {
  /** The cards of one word of the table. */
  static final int STRIPE = 64;

  static ModUnion reserve(Context context, Cards cards) {
    return new ModUnion(
        context.memory(), cards, Bitmap.reserve(context.arena(), "mod-union table", cards.shift()));
  }

  /** A barrier may use any value but these two to say that it has written. */
  static boolean isDirty(byte card) {
    return card != CardTable.CLEAN && card != CardTable.PRECLEANED;
  }

  /** For one thread, before a young collection cleans the cards of a range: adds the dirty ones. */
  void keepDirty(long from, long to) {
    long limit = cards.cardFor(to - 1) + 1;
    for (long card = cards.nextUnclean(cards.cardFor(from), limit);
        card < limit;
        card = cards.nextUnclean(card + 1, limit)) {
      if (isDirty(memory.loadByte(card))) {
        keep(card);
      }
    }
  }

  private void keep(long card) {
    long word = bits.wordFor(cards.startOf(card));
    memory.storeLong(word, memory.loadLong(word) | bits.bitFor(cards.startOf(card)));
  }

  /** Adds every card that the range touches. */
  void add(long from, long to) {
    for (long at = from & -cards.cardSize(); at < to; at += cards.cardSize()) {
      bits.setShared(at);
    }
  }

  /** The heap bytes of one stripe. */
  long stripeBytes() {
    return STRIPE * cards.cardSize();
  }

  /** Returns and clears the bits of the stripe at this heap address, which the caller owns. */
  long take(long stripe) {
    long taken = memory.loadLong(bits.wordFor(stripe));
    if (taken != 0) {
      memory.storeLong(bits.wordFor(stripe), 0);
    }
    return taken;
  }

  void clear(Range heap) {
    for (long stripe = heap.start() & -stripeBytes();
        stripe < heap.end();
        stripe += stripeBytes()) {
      take(stripe);
    }
  }
}
