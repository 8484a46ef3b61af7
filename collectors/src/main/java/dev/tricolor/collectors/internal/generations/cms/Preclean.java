package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.gc.Collection;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.memory.Memory;
import java.util.function.LongConsumer;

/** Passes over the modified cards beside the mutators, so that the remark finds few. */
final class Preclean {
  private final ModifiedCards modified;
  private final Marker marker;
  private final LongConsumer scan;
  private final LongConsumer preclean;

  // These belong to whoever drives the cycle.
  private long stripe;
  private long cards;

  Preclean(Memory memory, ModifiedCards modified, Marker marker) {
    this.modified = modified;
    this.marker = marker;
    this.scan = card -> modified.scanBesideMutators(card, marker.leader());
    this.preclean = new CardPrecleaner(memory, scan)::preclean;
  }

  void beginPass() {
    stripe = modified.firstStripe();
    cards = 0;
  }

  /** True when the pass is over and nothing is grey. */
  boolean advance(Slice slice, Collection collection) {
    if (!marker.drain(slice)) {
      return false;
    }
    long before = cards;
    for (long done = 0; stripe < modified.layout().oldEnd(); ) {
      int found = modified.visit(stripe, preclean, scan);
      stripe += modified.modUnion().stripeBytes();
      cards += found;
      done += ModUnion.STRIPE + found * modified.cards().cardSize();
      if (slice.isOver(done)) {
        return false;
      }
    }
    if (cards == before) {
      collection.sum("precleanedCards", (double) cards);
    }
    return cards == before;
  }

  /** Does to the card of an old slot what a pass would do on reaching it. */
  void visitCardOf(long slot) {
    long card = modified.cards().cardFor(slot);
    if (ModUnion.isDirty(modified.cards().memory().loadByte(card))) {
      preclean.accept(card);
    }
  }

  /** The cards that this pass has scanned. */
  long cards() {
    return cards;
  }
}
