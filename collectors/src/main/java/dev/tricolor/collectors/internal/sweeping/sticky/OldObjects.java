package dev.tricolor.collectors.internal.sweeping.sticky;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.runtime.internal.memory.AddressSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the barriers remember of the marked objects. Every survivor is promoted, so a collection
 * leaves no old-to-young pointer behind.
 */
final class OldObjects {
  private final Context context;
  private final Range heap;
  private final Cards cards;
  private final CrossingMap crossings;
  private final YoungTargets targets;
  private final List<RememberingBarrier> halves;

  /** What workers have marked, until one thread can tell the halves. */
  private final @Nullable AddressSet promoted;

  /** It binds the barriers. */
  OldObjects(Context context, MarkBits marks) {
    this.context = context;
    this.heap = context.heap();
    this.cards = Cards.reserve(context, false);
    this.crossings = CrossingMap.reserve(context);
    MarkedIsOld ages = new MarkedIsOld(marks, heap.start(), heap.end());
    AddressSet found =
        AddressSet.reserve(context.arena(), "old-to-young slots", context.objects().slotShift());
    this.targets = new YoungTargets(context.objects(), ages, crossings, found);
    this.halves =
        context
            .bindBarriers(new Parts().offer(CardTable.class, cards).offer(Generations.class, ages))
            .ofType(RememberingBarrier.class);
    this.promoted = halves.isEmpty() ? null : AddressSet.reserve(context.arena(), "promoted", 3);
  }

  /** Before a young marking, which changes what counts as old. */
  void gather() {
    long limit = cards.cardFor(heap.end() - 1) + 1;
    for (long card = cards.nextUnclean(cards.cardFor(heap.start()), limit);
        card < limit;
        card = cards.nextUnclean(card + 1, limit)) {
      if (context.barriers().needCardScan()) {
        context.memory().storeByte(card, CardTable.CLEAN);
        targets.slotsIn(cards.startOf(card), cards.startOf(card + 1));
      }
    }
    halves.forEach(half -> half.drain(targets));
    context.world().verify("before marking", targets);
  }

  /** Run by each worker: marks from the gathered slots that it can claim. */
  void trace(Tracer tracer) {
    targets.found().drainBelow(heap.end(), tracer::traceSlot);
  }

  /** Before a full marking. */
  void forget() {
    for (RememberingBarrier half : halves) {
      half.drain(targets);
      half.freed(heap.start(), heap.end());
    }
    targets.found().drainBelow(heap.end(), slot -> {});
    cards.clean(heap.start(), heap.end());
  }

  /** A worker has marked the object. */
  void promote(long object, long bytes) {
    crossings.record(object, object + bytes);
    if (promoted != null) {
      promoted.add(object);
    }
  }

  void tellPromotions() {
    if (promoted != null) {
      promoted.drain(
          object -> {
            for (RememberingBarrier half : halves) {
              half.promoted(object, object + context.objects().sizeOf(object));
            }
          });
    }
  }
}
