package dev.tricolor.collectors.internal.generations;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.runtime.internal.memory.AddressSet;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The old slots that point to young objects, from whatever the barriers remembered.
 *
 * <p>A young collection first gathers the exact slots, and only then copies. So no walk of the old
 * generation races with a promotion, a barrier's collector half runs on one thread, and the
 * verifier checks the very set that the collection goes on to use.
 */
public final class RememberedSet implements Invariant {
  private final Context context;
  private final Layout layout;
  private final OldSpace old;
  private final CrossingMap crossings;
  private final Cards cards;
  private final @Nullable CardScan cardScan;
  private final List<RememberingBarrier> halves;
  private final OldToYoung gatherer;

  /** The edges that a collection leaves, until the halves can be told. */
  private final @Nullable AddressSet created;

  /** The barriers must be bound. */
  public RememberedSet(
      Context context, Layout layout, OldSpace old, CrossingMap crossings, Cards cards) {
    int slotShift = context.objects().slotShift();
    this.context = context;
    this.layout = layout;
    this.old = old;
    this.crossings = crossings;
    this.cards = cards;
    this.cardScan = context.barriers().needCardScan() ? new CardScan(context, cards, old) : null;
    this.halves = context.barriers().ofType(RememberingBarrier.class);
    this.gatherer =
        new OldToYoung(
            context.objects(),
            layout,
            old,
            crossings,
            AddressSet.reserve(context.arena(), "old-to-young slots", slotShift));
    this.created =
        halves.isEmpty() ? null : AddressSet.reserve(context.arena(), "created edges", slotShift);
  }

  /** Before anything is copied. */
  void gather(Gang gang) {
    if (cardScan != null) {
      cardScan.drain(gang, gatherer);
    }
    drainHalves();
    context.world().verify("before evacuation", this);
  }

  /** Run by each worker: evacuates from the gathered slots that it can claim. */
  void trace(Tracer tracer) {
    gatherer
        .found()
        .drainBelow(
            layout.oldEnd(),
            slot -> {
              tracer.traceSlot(slot);
              tracer.drain(Slice.UNLIMITED);
            });
  }

  /** The collection leaves this old slot pointing to a young object. Workers call it at once. */
  void edgeCreated(long slot) {
    if (cardScan != null) {
      // Racing workers all write the same value.
      context.memory().storeByte(cards.cardFor(slot), CardTable.DIRTY);
    }
    if (created != null) {
      created.add(slot);
    }
  }

  /** After a young collection that promoted into the range from {@code promotedFrom} up. */
  void afterYoung(long promotedFrom) {
    for (RememberingBarrier half : halves) {
      half.freed(layout.eden().start(), layout.eden().end());
      half.freed(layout.to().start(), layout.to().end());
      half.promoted(promotedFrom, old.top());
    }
    tellEdges();
  }

  /** After a young collection that failed, and before the full one that must follow. */
  void afterFailure() {
    if (created != null) {
      created.drain(slot -> {});
    }
  }

  /** Before a full collection, while what was remembered still makes sense to the barriers. */
  public void forget() {
    drainHalves();
    gatherer.found().drain(slot -> {});
  }

  /** After a full collection, which has left every object old. */
  public void afterFull() {
    cards.clean(context.heap().start(), context.heap().end());
    for (RememberingBarrier half : halves) {
      half.freed(context.heap().start(), context.heap().end());
      half.promoted(layout.oldStart(), old.top());
    }
  }

  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    boolean missed =
        !layout.isYoung(holder) && layout.isYoung(target) && !gatherer.found().contains(slot);
    return missed
        ? Optional.of("is young, and the old slot that points to it was not remembered")
        : Optional.empty();
  }

  private void drainHalves() {
    for (int i = 0; i < halves.size(); i++) {
      halves
          .get(i)
          .drain(
              context.world().verifies()
                  ? new CheckedRemembered(
                      context.barriers().namesOf(RememberingBarrier.class).get(i),
                      context.heap(),
                      gatherer)
                  : gatherer);
    }
  }

  private void tellEdges() {
    if (created != null) {
      created.drain(
          slot -> {
            long holder = crossings.objectAt(slot);
            for (RememberingBarrier half : halves) {
              half.edgeCreated(
                  Machine.of(context).collectorContext(),
                  holder,
                  slot,
                  context.objects().load(slot));
            }
          });
      // A full collection may follow in this pause, and must find these to forget them.
      Machine.of(context).flush(Machine.of(context).collectorContext());
    }
  }
}
