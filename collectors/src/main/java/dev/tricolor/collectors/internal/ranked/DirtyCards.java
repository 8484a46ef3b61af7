package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionTable;
import java.util.List;
import java.util.function.LongConsumer;

/** The slots on dirty cards. A card may be smaller or larger than a region. */
public record DirtyCards(Cards cards, RankedSpace space) implements WriteLog {
  /**
   * Binds barriers that mark cards, or that take another of the parts. Those that know only young
   * from old would miss the pointers between older ranks, and are refused.
   */
  public static DirtyCards bind(Context context, RankedSpace space, Parts parts) {
    Cards cards = Cards.reserve(context, false);
    List<String> remembering =
        context.bindBarriers(parts.offer(CardTable.class, cards)).namesOf(RememberingBarrier.class);
    if (!remembering.isEmpty()) {
      throw new BadInputException(
          "barrier "
              + remembering.get(0)
              + " reports only pointers to young objects, but collector "
              + context.name()
              + " needs those between old objects too");
    }
    return new DirtyCards(cards, space);
  }

  @Override
  public void drain(LongConsumer written) {
    Range heap = space.regions().range();
    long step = Math.min(cards.cardSize(), space.table().size());
    cards.drain(
        heap.start(),
        heap.end(),
        (from, to) -> {
          for (long at = Math.max(heap.start(), from); at < Math.min(heap.end(), to); at += step) {
            if (space.ranks().of(at) != Ranks.YOUNG && !space.condemned().contains(at)) {
              scan(at, at + step, written);
            }
          }
        });
  }

  @Override
  public void forget() {
    cards.clean(space.regions().range().start(), space.regions().range().end());
  }

  @Override
  public void add(long slot) {
    cards.memory().storeByte(cards.cardFor(slot), CardTable.DIRTY);
  }

  /** For a range within one region. */
  private void scan(long from, long to, LongConsumer written) {
    CrossingMap crossings = space.crossings();
    long region = space.table().regionOf(from);
    long first =
        space.table().kindOf(from) == RegionTable.HUMONGOUS_TAIL
            ? crossings.objectAt(region)
            : region;
    crossings.forEachSlot(from, Math.min(to, space.table().top(first)), written);
  }
}
