package dev.tricolor.collectors.internal.g1;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.trace.Tracer;
import java.util.Optional;

/**
 * The cards from which a pause evacuates: the collection set's remembered sets, and whatever the
 * barriers hold that refinement has not seen. They are merged into one bitmap first, so no card is
 * scanned twice and the verifier checks the very set that is used.
 */
final class HeapRoots extends Places implements Invariant {
  /** A worker empties its queue after this many cards. */
  private static final int BATCH = 16;

  private final Context context;
  private final G1Heap heap;
  private final CollectionSet condemned;
  private final Range range;
  private final Bitmap merged;
  private final Claims stripes;
  private final long stripeBytes;
  private final long scannedCards;
  private final long scanNanos;

  HeapRoots(Context context, G1Heap heap, CollectionSet condemned) {
    super(heap);
    Arena arena = context.arena();
    this.context = context;
    this.heap = heap;
    this.condemned = condemned;
    this.range = heap.cardRange();
    this.merged = Bitmap.reserve(arena, "cards to scan", heap.cards().shift());
    this.stripes = new Claims(arena, "card claims");
    this.stripeBytes = Math.max(256 * heap.cards().cardSize(), context.scaled(1024, 8, 1L << 40));
    this.scannedCards = arena.reserve("card scan figures", 16);
    this.scanNanos = scannedCards + 8;
  }

  /**
   * Takes the cards that any collection set needs, which the barriers then forget.
   *
   * @return how many they are
   */
  long mergeYoung() {
    heap.remembered().moveYoungTo(merged, heap.space().range());
    if (context.barriers().needCardScan()) {
      heap.cards().drain(range.start(), range.end(), this::slotsIn);
    }
    heap.remembering().forEach(barrier -> barrier.drain(this));
    return merged.bytesSet(range.start(), range.end()) >>> merged.shift();
  }

  /** Adds the remembered sets of the old and humongous regions that are condemned. */
  void mergeOld() {
    condemned.forEach(region -> heap.remembered().old().moveTo(region, merged));
    stripes.reset();
    context.memory().storeLong(scannedCards, 0);
    context.memory().storeLong(scanNanos, 0);
  }

  @Override
  void cards(long from, long to) {
    merged.set(from, to);
  }

  /** Run by each worker: evacuates from the cards that it can claim. */
  void scan(Tracer tracer) {
    RememberedSets remembered = heap.remembered();
    CardScanner.Visitor visitor =
        (slot, target) -> {
          if (condemned.contains(target)) {
            tracer.traceSlot(slot);
          } else {
            remembered.visit(slot, target);
          }
        };
    for (long from = claim(); from < range.end(); from = claim()) {
      long to = Math.min(range.end(), from + stripeBytes);
      for (long next = merged.nextSet(from, to); next < to; ) {
        next = scanBatch(next, to, visitor);
        tracer.drain(Slice.UNLIMITED);
      }
    }
  }

  long scannedCards() {
    return context.memory().loadLong(scannedCards);
  }

  /** Summed over the workers, without the copying that the cards led to. */
  long scanNanos() {
    return context.memory().loadLong(scanNanos);
  }

  @Override
  public BreachKind breachKind() {
    return BreachKind.UNREMEMBERED;
  }

  @Override
  public Optional<String> checkEdge(long holder, long slot, long target) {
    return condemned.contains(target) && !condemned.contains(holder) && !merged.isSet(slot)
        ? Optional.of("is in the collection set, and the slot that points to it was not remembered")
        : Optional.empty();
  }

  private long claim() {
    return range.start() + stripes.claim() * stripeBytes;
  }

  /** Scans from a merged card, and returns the next one or the limit. */
  private long scanBatch(long from, long limit, CardScanner.Visitor visitor) {
    long start = context.threads().now();
    long budget = (long) BATCH << merged.shift();
    long left = budget;
    long run = from;
    while (run < limit && left > 0) {
      long end = merged.nextClear(run, Math.min(limit, run + left));
      heap.scanner().scan(run, end, visitor);
      left -= end - run;
      run = merged.nextSet(end, limit);
    }
    context.memory().getAndAddLong(scannedCards, (budget - left) >>> merged.shift());
    context.memory().getAndAddLong(scanNanos, context.threads().now() - start);
    return run;
  }
}
