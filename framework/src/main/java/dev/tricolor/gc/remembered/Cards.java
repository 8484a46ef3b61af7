package dev.tricolor.gc.remembered;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.barrier.Granules;

/** The card table, which a collector offers to barriers and then drains. */
public record Cards(Memory memory, long base, int shift, boolean isCleanedConcurrently)
    implements CardTable {

  /** Reserves a table for the whole heap, with cards of the size that the settings give. */
  public static Cards reserve(Context context, boolean cleanedConcurrently) {
    int shift = Long.numberOfTrailingZeros(Granules.card(context.settings(), context.heap()));
    long base = context.arena().reserveBiased("cards", shift, 1);
    return new Cards(context.memory(), base, shift, cleanedConcurrently);
  }

  @Override
  public long cardFor(long address) {
    return base + (address >>> shift);
  }

  @Override
  public long startOf(long card) {
    return (card - base) << shift;
  }

  @Override
  public long cardSize() {
    return 1L << shift;
  }

  /**
   * The first card from {@code card} that is not clean, or {@code limit}. It skips eight at a time.
   */
  public long nextUnclean(long card, long limit) {
    long at = card;
    while (at < limit) {
      if ((at & 7) == 0 && limit - at >= 8 && memory.loadLong(at) == 0) {
        at += 8;
      } else if (memory.loadByte(at) == CLEAN) {
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  /** In a pause: cleans the cards that a range touches, and visits each run that was not clean. */
  public void drain(long from, long to, Range.Visitor visitor) {
    long limit = cardFor(to - 1) + 1;
    for (long run = nextUnclean(cardFor(from), limit); run < limit; ) {
      long end = run;
      for (; end < limit && memory.loadByte(end) != CLEAN; end++) {
        memory.storeByte(end, CLEAN);
      }
      visitor.visit(startOf(run), startOf(end));
      run = nextUnclean(end, limit);
    }
  }

  /** In a pause: cleans every card that the range touches. */
  public void clean(long from, long to) {
    memory.fill(cardFor(from), cardFor(to - 1) + 1 - cardFor(from), CLEAN);
  }
}
