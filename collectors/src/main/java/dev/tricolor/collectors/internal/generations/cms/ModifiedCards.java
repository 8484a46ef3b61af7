package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Tracer;
import java.util.function.LongConsumer;

/** Finds the old cards that may hide a white object behind a black one, and scans them again. */
record ModifiedCards(
    ObjectModel objects,
    Layout layout,
    MarkBits marks,
    CrossingMap crossings,
    Cards cards,
    ModUnion modUnion) {

  long firstStripe() {
    return layout.oldStart() & -modUnion.stripeBytes();
  }

  /**
   * Visits each modified card of a stripe once, and says how many there were.
   *
   * @param dirty takes those that the card table shows
   * @param kept takes those that only the mod-union table shows
   */
  int visit(long stripe, LongConsumer dirty, LongConsumer kept) {
    long first = cards.cardFor(stripe);
    long limit = Math.min(first + ModUnion.STRIPE, cards.cardFor(layout.oldEnd() - 1) + 1);
    long union = modUnion.take(stripe);
    int visited = 0;
    for (long card = cards.nextUnclean(Math.max(first, cards.cardFor(layout.oldStart())), limit);
        card < limit;
        card = cards.nextUnclean(card + 1, limit)) {
      // A card that is dirtied too late for this load is still dirty at the remark.
      if (ModUnion.isDirty(cards.memory().loadByte(card))) {
        union &= ~(1L << (card - first));
        dirty.accept(card);
        visited++;
      }
    }
    for (; union != 0; union &= union - 1) {
      kept.accept(first + Long.numberOfTrailingZeros(union));
      visited++;
    }
    return visited;
  }

  /**
   * For the only thread that marks. It steps from one marked object to the next by the bitmap, so
   * it never reads a free chunk or a new object that a mutator is still making.
   */
  void scanBesideMutators(long card, Tracer tracer) {
    Bitmap marked = marks.bits();
    long from = Math.max(cards.startOf(card), layout.oldStart());
    long to = Math.min(cards.startOf(card + 1), layout.oldEnd());
    long block = from & -1L << crossings.shift();
    long object = marked.isSet(block) ? crossings.objectAt(block) : marked.nextSet(block, to);
    while (object < to) {
      long shape = objects.shapeOf(object);
      scan(object, shape, from, to, tracer);
      object = marked.nextSet(object + objects.sizeOf(object, shape), to);
    }
  }

  /**
   * For any worker of a pause. Others are marking, a word of the bitmap at a time, so a run of
   * marks may seem to start inside an object; this walks the space instead.
   */
  void scanInPause(long card, Tracer tracer) {
    long from = Math.max(cards.startOf(card), layout.oldStart());
    long to = Math.min(cards.startOf(card + 1), layout.oldEnd());
    for (long object = crossings.objectAt(from); object < to; ) {
      long shape = objects.shapeOf(object);
      // Whoever marks an object from now on scans all of it.
      if (marks.isMarked(object)) {
        scan(object, shape, from, to, tracer);
      }
      object += objects.sizeOf(object, shape);
    }
  }

  private void scan(long object, long shape, long from, long to, Tracer tracer) {
    long slot = Math.max(from, objects.startOf(object, shape));
    long end = Math.min(to, objects.endOf(object, shape));
    if (objects.isReference(shape) && slot < end) {
      // The marker discovers it, where tracing the slot would keep the referent alive.
      tracer.rescan(object);
      return;
    }
    for (; slot < end; slot += objects.width()) {
      tracer.traceSlot(slot);
    }
  }
}
