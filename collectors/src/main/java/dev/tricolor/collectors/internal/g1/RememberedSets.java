package dev.tricolor.collectors.internal.g1;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.memory.Memory;

/**
 * The cards of old and humongous regions that hold a pointer into a tracked region.
 *
 * @param young the cards that the next pause scans whatever its collection set: those that point to
 *     a young object, and those that refinement left to it
 * @param old a set for each old or humongous region that is tracked
 */
record RememberedSets(Memory memory, Tracking tracking, Bitmap young, CardSets old)
    implements CardScanner.Visitor {
  static RememberedSets reserve(Context context, RegionSpace space, int cardShift) {
    return new RememberedSets(
        context.memory(),
        Tracking.reserve(context.arena(), space),
        Bitmap.reserve(context.arena(), "young remembered set", cardShift),
        new CardSets(context, space, cardShift));
  }

  /** Remembers a pointer, if it needs that. Any thread may call it. */
  @Override
  public void visit(long slot, long target) {
    if (!tracking.inSameRegion(slot, target)) {
      byte state = tracking.stateOf(target);
      if (state != Tracking.UNTRACKED && !tracking.isYoung(slot)) {
        if (state == Tracking.YOUNG) {
          young.setShared(slot);
        } else if (state != Tracking.EVACUATING) {
          old.add(target, slot);
        }
      }
    }
  }

  /** In a pause: overwrites a bitmap of cards with the young set, which is left empty. */
  void moveYoungTo(Bitmap cards, Range heap) {
    long first = young.wordFor(heap.start());
    memory.copy(first, cards.wordFor(heap.start()), youngBytes(heap));
    memory.fill(first, youngBytes(heap), (byte) 0);
  }

  /** In a pause. */
  void untrack(long region) {
    tracking.set(region, Tracking.UNTRACKED);
    old.clear(region);
  }

  long bytes(Range heap) {
    return youngBytes(heap) + old.bytes();
  }

  private long youngBytes(Range heap) {
    return young.wordFor(heap.end() - 1) + 8 - young.wordFor(heap.start());
  }
}
