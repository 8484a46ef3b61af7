package dev.tricolor.gc.remembered;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.Marks;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.runtime.internal.memory.AddressSet;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The old slots that point to young objects, from whatever the barriers remembered: cards, or the
 * places that a {@link RememberingBarrier} reports. Every method is for a pause.
 *
 * <p>A young collection calls {@link #gather}, has its workers {@link #trace}, and ends with {@link
 * #afterYoung}. It knows the exact slots before it copies. So no walk of the old generation races
 * with a promotion, the barriers are called from one thread, and the verifier checks the very set
 * that the collection goes on to use.
 */
public final class RememberedSet {
  /** The cards that a worker claims at a time. */
  private static final long STRIPE = 1024;

  /** Waking a worker takes about as long as this many clean stripes, or dirty cards. */
  private static final int WAKING = 64;

  private final Context context;
  private final Generations generations;
  private final OldObjects old;
  private final Cards cards;
  private final List<RememberingBarrier> barriers;
  private final boolean needCardScan;
  private final boolean hearsOfDeaths;
  private final AddressSet found;

  // What the workers did, until one thread can tell the barriers. Null if no barrier would hear.
  private final @Nullable AddressSet created;
  private final @Nullable AddressSet promoted;

  private OldToYoung gatherer;
  private boolean cardsAreForMarker;
  private long topBefore;

  /** The barriers must have been bound, to these generations and cards. */
  public RememberedSet(Context context, Generations generations, OldObjects old, Cards cards) {
    this(context, generations, old, cards, /* leavesEdges= */ true);
  }

  RememberedSet(
      Context context, Generations generations, OldObjects old, Cards cards, boolean leavesEdges) {
    int slotShift = context.objects().slotShift();
    this.context = context;
    this.generations = generations;
    this.old = old;
    this.cards = cards;
    this.barriers = context.barriers().ofType(RememberingBarrier.class);
    this.needCardScan = context.barriers().needCardScan();
    this.hearsOfDeaths = isOverridden("freed");
    this.found = AddressSet.reserve(context.arena(), "old-to-young slots", slotShift);
    this.created =
        leavesEdges && !barriers.isEmpty()
            ? AddressSet.reserve(context.arena(), "created edges", slotShift)
            : null;
    this.promoted =
        old.promotesIntoGaps() && isOverridden("promoted")
            ? AddressSet.reserve(context.arena(), "promoted", 3)
            : null;
    this.gatherer = new OldToYoung(context.objects(), generations, old, found, /* stale= */ false);
  }

  /**
   * While the collector is built: says that a concurrent marker reads the cards. If some barrier
   * brings its own remembered set, {@link #gather} then relies on that alone, and only cleans them.
   */
  public void shareCardsWithMarker() {
    cardsAreForMarker = !barriers.isEmpty();
  }

  /**
   * Finds the slots, before anything is copied or marked. The barriers and cards forget them.
   *
   * @param when what a verifying heap calls this moment, such as "before evacuation"
   */
  public void gather(Gang gang, String when) {
    topBefore = old.top();
    if (scansCards()) {
      scanCards(gang);
    }
    drainBarriers();
    if (cardsAreForMarker) {
      cards.clean(generations.oldStart(), topBefore);
    }
    context.world().verify(when, gatherer);
  }

  /** Run by each worker: traces from the gathered slots that it can claim. */
  public void trace(Tracer tracer) {
    found.drainBelow(topBefore, tracer::traceFrom);
  }

  /** The collection leaves this old slot pointing to a young object. Workers call it at once. */
  public void edgeCreated(long slot) {
    if (scansCards()) {
      // Racing workers all write the same value.
      context.memory().storeByte(cards.cardFor(slot), CardTable.DIRTY);
    }
    if (created != null) {
      created.add(slot);
    }
  }

  /** The collection has made this object old, at this address. Workers call it at once. */
  public void promoted(long object) {
    if (promoted != null) {
      promoted.add(object);
    }
  }

  /** Tells the barriers that the objects of a range have moved or died. */
  public void freed(long from, long to) {
    for (RememberingBarrier barrier : barriers) {
      barrier.freed(from, to);
    }
  }

  /**
   * Once {@link OldObjects} finds what was promoted: tells the barriers of it, and of its edges.
   */
  public void afterYoung() {
    if (promoted != null) {
      promoted.drain(object -> tellPromoted(object, object + context.objects().sizeOf(object)));
    } else if (!old.promotesIntoGaps()) {
      tellPromoted(topBefore, old.top());
    }
    if (created != null) {
      Machine machine = Machine.of(context);
      created.drain(slot -> tellEdge(machine.collectorContext(), slot));
      // A full collection may follow in this pause, and must find these to forget them.
      machine.flush(machine.collectorContext());
    }
  }

  /**
   * In the pause that ends a marking of the old generation, before the sweep reuses anything: the
   * unmarked old objects are dead. The barriers hear of that now, but may still hold places in
   * them, so the next drain takes nothing on trust. Later ones can, as nobody writes to the dead.
   */
  public void beforeSweep(Marks marks) {
    gatherer = gatherer.withStale(true);
    if (hearsOfDeaths) {
      marks.forEachGap(generations.oldStart(), old.top(), this::freed);
    }
  }

  /** Before a full collection, unless the slots were gathered and traced in this pause. */
  public void beforeFull() {
    drainBarriers();
    found.drain(slot -> {});
  }

  /** After a full collection that has left every object old, from the heap's start up to a top. */
  public void afterFull(long top) {
    // A young collection that failed has left these behind.
    if (created != null) {
      created.drain(slot -> {});
    }
    if (promoted != null) {
      promoted.drain(object -> {});
    }
    cards.clean(context.heap().start(), context.heap().end());
    freed(context.heap().start(), context.heap().end());
    tellPromoted(generations.oldStart(), top);
  }

  private boolean scansCards() {
    return needCardScan && !cardsAreForMarker;
  }

  private void scanCards(Gang gang) {
    long stripeBytes = STRIPE * cards.cardSize();
    long start = generations.oldStart() & -cards.cardSize();
    Range.Visitor scan = gatherer::slotsIn;
    long stripes = (topBefore - start + stripeBytes - 1) / stripeBytes;
    if (gang.workers() > 1 && stripes > 1 && stripes <= WAKING && areFewDirty(start)) {
      cards.drain(start, topBefore, scan);
      return;
    }
    gang.forEach(
        stripes,
        stripe -> {
          long from = start + stripe * stripeBytes;
          cards.drain(from, Math.min(topBefore, from + stripeBytes), scan);
        });
  }

  private boolean areFewDirty(long start) {
    long limit = cards.cardFor(topBefore - 1) + 1;
    long card = cards.cardFor(start);
    for (int dirty = 0; dirty < WAKING && card < limit; dirty++) {
      card = cards.nextUnclean(card, limit) + 1;
    }
    return card >= limit;
  }

  private void drainBarriers() {
    for (int i = 0; i < barriers.size(); i++) {
      RememberingBarrier barrier = barriers.get(i);
      if (context.world().verifies()) {
        String name = context.barriers().namesOf(RememberingBarrier.class).get(i);
        barrier.drain(new CheckedRemembered(name, context.heap(), gatherer));
      } else {
        barrier.drain(gatherer);
      }
    }
    gatherer = gatherer.withStale(false);
  }

  private void tellPromoted(long from, long to) {
    for (RememberingBarrier barrier : barriers) {
      barrier.promoted(from, to);
    }
  }

  private void tellEdge(BarrierContext thread, long slot) {
    long holder = old.firstIn(slot, slot + 1);
    for (RememberingBarrier barrier : barriers) {
      barrier.edgeCreated(thread, holder, slot, context.objects().load(slot));
    }
  }

  /**
   * Finding scattered ranges takes time, which must not be charged to a barrier that needs none.
   */
  private boolean isOverridden(String hook) {
    return barriers.stream()
        .flatMap(barrier -> Arrays.stream(barrier.getClass().getMethods()))
        .anyMatch(
            method ->
                method.getName().equals(hook)
                    && method.getDeclaringClass() != RememberingBarrier.class);
  }
}
