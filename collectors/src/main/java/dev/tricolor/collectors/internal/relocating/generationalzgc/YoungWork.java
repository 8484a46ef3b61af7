package dev.tricolor.collectors.internal.relocating.generationalzgc;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.Marking;
import dev.tricolor.collectors.internal.relocating.Births;
import dev.tricolor.collectors.internal.relocating.Generation;
import dev.tricolor.collectors.internal.relocating.RegionMarking;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.DeferredUpdate;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.memory.Memory;
import java.util.Optional;
import org.agrona.collections.LongArrayList;

/**
 * The work of a young cycle. It marks from the roots and the remembered set, relocates the sparse
 * regions, and leaves the dense ones where they are. It takes every reference for a strong one.
 *
 * <p>The young marking with which an old one starts is also that one's scan of the roots: it hands
 * over every old object that a strong root or a live young object points to.
 */
final class YoungWork implements Invariant {
  /** The heap whose remembered slots are taken between two turns of the marker. */
  private static final long SCAN_BYTES = 32 << 10;

  private final Context context;
  private final Half young;
  private final Generation generation;
  private final RegionSpace space;
  private final Ages ages;
  private final Healer healer;
  private final SwappedSlots remembered;
  private final SlotScanner scanner;
  private final YoungScope scope;
  private final RegionMarking marking;
  private final DeferredUpdate shading;

  // These pass from step to step.
  private final LongArrayList promotedInPlace = new LongArrayList();
  private int threshold;
  private long scanned;
  private long scannedSlots;

  /** The word {@code feedsOld} is set while this marking starts an old one. */
  private record YoungScope(Births births, Healer healer, Marking old, Memory memory, long feedsOld)
      implements Scope {
    @Override
    public boolean contains(long object) {
      return births.contains(object);
    }

    @Override
    public long load(ObjectModel objects, long slot) {
      return feed(healer.heal(slot));
    }

    @Override
    public boolean discoversReferences() {
      return false;
    }

    boolean isFeeding() {
      return memory.loadInt(feedsOld) != 0;
    }

    long feed(long target) {
      if (isFeeding() && !old.isMarked(target)) {
        old.rescan(target);
      }
      return target;
    }
  }

  YoungWork(Half young, Ages ages, Healer healer, SwappedSlots remembered, Marking old) {
    this.young = young;
    this.generation = young.generation();
    this.context = generation.context();
    this.space = generation.space();
    this.ages = ages;
    this.healer = healer;
    this.remembered = remembered;
    this.scanner =
        SlotScanner.create(
            context,
            new SlotScanner.Wiring(healer, young.births(), remembered, generation.marks()));
    long feedsOld = context.arena().word("young marking feeds old");
    this.scope = new YoungScope(young.births(), healer, old, context.memory(), feedsOld);
    this.marking = new RegionMarking(generation, scope);
    this.shading =
        (mutator, root) -> {
          marking.part().shade(mutator, root);
          return scope.feed(root);
        };
  }

  Marking part() {
    return marking.part();
  }

  /** Whether an old marking is still to get all its roots. */
  boolean isFeedingOld() {
    return scope.isFeeding();
  }

  /**
   * In a pause, with the mutators' region closed. Regions that have reached the age are promoted.
   */
  void markStart(boolean feedsOld, int promotionAge) {
    context.world().verify("before the remembered sets were swapped", remembered);
    generation.buffers().retireBuffers();
    // The region that takes promoted objects is filled up, unless an old marking is to cover it.
    for (int destination = 0; destination < ages.oldest() + (feedsOld ? 1 : 0); destination++) {
      generation.buffers().retireRegion(destination);
    }
    threshold = promotionAge;
    scanned = space.range().start();
    scannedSlots = 0;
    healer.colours().flipStored();
    remembered.swap();
    context.memory().storeInt(scope.feedsOld(), feedsOld ? 1 : 0);
    marking.begin();
    context.roots().deferThreads(shading);
  }

  /** What is held weakly survives a young cycle, but is no root of the old generation. */
  void markTables() {
    Tracer marker = marking.marker().leader();
    context.roots().forEachGlobalSlot(marker::traceSlot);
    context.roots().forEachWeakSlot(slot -> marker.applyAsLong(healer.heal(slot)));
  }

  boolean markFrames(Slice slice) {
    Tracer marker = marking.marker().leader();
    return context
        .roots()
        .updateDeferred(root -> marker.applyAsLong(scope.feed(root)), slice::isOver);
  }

  boolean mark(Slice slice) {
    return marking.mark(slice) && scanRemembered(slice) && marking.mark(slice);
  }

  /** In a pause: ends the marking, unless too much of it is left. */
  boolean tryMarkEnd(Collection collection) {
    if (!marking.tryEnd()) {
      return false;
    }
    context.memory().storeInt(scope.feedsOld(), 0);
    context.world().verify("when young marking ended", this);
    collection.sum("rememberedSlotsScanned", (double) scannedSlots);
    return true;
  }

  /**
   * A region that is promoted here becomes old before the flip, after which no slot is store-good.
   */
  void select(Collection collection) {
    young.selectRelocationSet(collection);
    long[] aged = {0};
    space.forEachRegion(
        young.births()::contains,
        region -> {
          boolean promotes = ages.ageOf(region) >= threshold;
          if (generation.set().contains(region)) {
            ages.route(region, promotes);
          } else if (promotes) {
            ages.old().note(region);
            promotedInPlace.addLong(region);
          } else {
            aged[0]++;
          }
        });
    collection.sum("regionsAgedInPlace", (double) aged[0]);
    collection.sum("regionsPromotedInPlace", promotedInPlace.size());
  }

  /** In a pause. */
  void relocateStart() {
    healer.colours().flipYoung();
    young.evacuator().begin();
  }

  boolean relocate(Slice slice, Collection collection) {
    return young.tables().relocate(slice, young.evacuator(), collection, this::relocated);
  }

  /** After the relocation, so that most slots can be healed and need no remembering. */
  boolean rememberPromotedInPlace(Slice slice) {
    Gang.Piece piece =
        (worker, number) -> {
          long region = promotedInPlace.getLong(number);
          scanner.rememberPromoted(region, space.table().top(region), /* relocated= */ false);
          generation.fillGaps(region);
          generation.clearMarks(region);
          return space.table().liveBytes(region);
        };
    boolean done = generation.gang().share(slice, promotedInPlace.size(), piece);
    if (done) {
      promotedInPlace.clear();
    }
    return done;
  }

  long markedBytes() {
    return marking.markedBytes();
  }

  @Override
  public BreachKind breachKind() {
    return BreachKind.UNMARKED;
  }

  @Override
  public Optional<String> checkObject(long object) {
    return marking.part().isMarked(object)
        ? Optional.empty()
        : Optional.of("is reachable but not marked");
  }

  private void relocated(long region) {
    if (ages.isBoundForOld(region)) {
      scanner.rememberPromoted(region, space.table().top(region), /* relocated= */ true);
    }
  }

  /** A region that is taken or freed meanwhile has no bits, so its kind may be read late. */
  private boolean scanRemembered(Slice slice) {
    Tracer marker = marking.marker().leader();
    long before = marking.markedBytes();
    long work = 0;
    while (scanned < space.range().end()) {
      if (slice.isOver(work + marking.markedBytes() - before)) {
        return false;
      }
      long region = space.table().regionOf(scanned);
      long end = region + space.regionSize();
      if (remembered.isOld(region) || space.table().kindOf(region) == RegionTable.HUMONGOUS_TAIL) {
        end = Math.min(end, scanned + SCAN_BYTES);
        long slots = scanner.takeRemembered(scanned, end, marker);
        scannedSlots += slots;
        work += Arena.LINE * slots + (end - scanned) / Long.SIZE;
      }
      scanned = end;
    }
    return true;
  }
}
