package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.YoungGeneration;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.World;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.remembered.RememberedSet;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.Compactor;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * A copying young generation over a free-list old one, which an {@link OldCollector} collects
 * beside the mutators. When that is too late, or leaves no chunk large enough, the heap is
 * compacted.
 */
public final class GenerationalMarkSweep implements Collector {
  private static final Setting<Boolean> PARALLEL_YOUNG =
      Setting.flag("parallel-young", "all the workers of a pause share a young collection");

  private static final String FRAGMENTATION = "Fragmentation";

  private final World world;
  private final int youngWorkers;
  private final Layout layout;
  private final FreeListSpace space;
  private final OldGeneration old;
  private final OldCollector oldCollector;
  private final Cycle cycle;
  private final Promotion promotion;
  private final RememberedSet remembered;
  private final YoungGeneration young;
  private final Compactor compactor;

  /**
   * @param precleans whether cards are cleaned beside the mutators
   * @param collectorOf must bind the barriers
   */
  public GenerationalMarkSweep(
      Context context, boolean precleans, Function<OldGeneration, OldCollector> collectorOf) {
    Gang gang = Gang.forCycles(context);
    this.world = context.world();
    this.youngWorkers = context.settings().get(PARALLEL_YOUNG, true) ? gang.inPauses() : 1;
    this.layout = new Layout(context);
    CrossingMap crossings = CrossingMap.reserve(context);
    Cards cards = Cards.reserve(context, precleans);
    MarkBits marks = MarkBits.reserveForCompaction(context);
    Marker marker = new Marker(context, gang, marks, layout.oldScope());
    this.space = new FreeListSpace(context, layout, marks, crossings);
    this.old =
        new OldGeneration(
            context,
            gang,
            layout,
            cards,
            crossings,
            marker,
            new YoungRoots(context, layout),
            space,
            new Sweeper(context, layout, space, marks, crossings),
            new Initiation(context, space, this::isPromotionSafe),
            this::beforeSweep);
    this.oldCollector = collectorOf.apply(old);
    this.cycle = oldCollector.cycle();
    List<PromotionLab> labs =
        Stream.generate(() -> new PromotionLab(context.objects(), space, marks, gang.inPauses()))
            .limit(gang.size())
            .toList();
    this.promotion = new Promotion(space, layout, crossings, oldCollector, labs);
    this.remembered = new RememberedSet(context, layout, promotion, cards);
    if (oldCollector.readsCards()) {
      remembered.shareCardsWithMarker();
    }
    this.young =
        new YoungGeneration(context, layout, promotion, remembered, gang, /* usePlabs= */ true);
    this.compactor = new Compactor(context, gang, marker, crossings);
  }

  @Override
  public void start() {
    arrange(layout.oldStart(), 0);
  }

  @Override
  public void beforeAllocation(Allocation request) {
    if (!cycle.hasOwnThread() && oldCollector.wantsAssistance()) {
      cycle.assist(request.thread(), cycle.sliceBytes());
    }
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    if (young.isLarge(request.bytes())) {
      if (!space.allocate(request.bytes(), request.span())) {
        return false;
      }
      oldCollector.allocatedOld(request.span());
      old.initiation().startIfDue(cycle);
      return request.grant(false);
    }
    if (!young.tryAllocate(request, !oldCollector.needsInitialisingStores())) {
      return false;
    }
    old.youngRoots().sample(request.span().start());
    oldCollector.allocatedYoung(request.span());
    return true;
  }

  @Override
  public boolean makeRoom(Allocation request) {
    long bytes = request.bytes();
    String cause = Collection.ALLOCATION_FAILURE;
    return (!young.isLarge(bytes)
            && request.retryAfter(Collection.YOUNG, cause, () -> collectYoung(bytes)))
        || request.retryAfter(Collection.FULL, cause, () -> makeRoom(bytes));
  }

  @Override
  public void youngRequested(GcThread caller, String cause) {
    world.collect(caller, Collection.YOUNG, cause, () -> collectYoung(0));
  }

  @Override
  public void cycleRequested(GcThread caller, String cause) {
    // Dead young objects are roots of a cycle, so a requested one begins by collecting them.
    if (layout.youngUsedBytes() > 0) {
      youngRequested(caller, cause);
    }
    old.initiation().runFresh(cycle, caller);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    space.forEachObject(visitor);
    layout.forEachYoungObject(old.context().objects(), visitor);
  }

  @Override
  public long usedBytes() {
    return space.usedBytes() + layout.youngUsedBytes();
  }

  private boolean isPromotionSafe(long freeBytes) {
    return young.isPromotionSafe(freeBytes);
  }

  private void beforeSweep() {
    remembered.beforeSweep(old.marker().marks());
  }

  private void collectYoung(long requestBytes) {
    if (!young.isPromotionSafe(space.freeBytes())) {
      remembered.beforeFull();
      fallBack(YoungGeneration.GUARANTEE, "the expected promotion would not fit", requestBytes);
      return;
    }
    if (space.isMarking()) {
      oldCollector.beforeCardsAreCleaned();
    }
    long usedBefore = space.usedBytes();
    boolean complete =
        old.gang().callLimitedTo(youngWorkers, () -> young.collect(oldCollector::beforeEvacuation));
    long refused = promotion.retire();
    if (complete) {
      old.youngRoots().forget();
      oldCollector.afterYoung(space.usedBytes() - usedBefore);
      old.initiation().startIfDue(cycle);
    } else {
      fallBack(
          refused <= space.freeBytes() ? FRAGMENTATION : Collection.PROMOTION_FAILURE,
          refused + " bytes could not be promoted",
          requestBytes);
    }
  }

  private void makeRoom(long bytes) {
    remembered.beforeFull();
    fallBack(
        young.isLarge(bytes) && bytes <= space.freeBytes()
            ? FRAGMENTATION
            : Collection.ALLOCATION_FAILURE,
        "an object of " + bytes + " bytes found no room",
        bytes);
  }

  /** The cause is that of a fallback which interrupts no cycle. */
  private void fallBack(String cause, String why, long requestBytes) {
    boolean tooSlow = space.isCollecting();
    world.rename(Collection.FULL, tooSlow ? Collection.CONCURRENT_MODE_FAILURE : cause);
    space.reportFragmentation(world.collection());
    world
        .collection()
        .decide(
            tooSlow ? "abandon the cycle and compact" : "compact",
            why
                + ", with "
                + space.freeBytes()
                + " old bytes free in chunks of at most "
                + space.lists().largestBytes());
    compact(tooSlow, requestBytes);
  }

  @Override
  public void collectAll() {
    remembered.beforeFull();
    compact(false, 0);
  }

  private void compact(boolean tooSlow, long requestBytes) {
    if (tooSlow) {
      old.initiation().cycleFailed();
    }
    oldCollector.abandon(tooSlow);
    old.abandon(cycle.isUnderWay());
    cycle.abandon();
    old.youngRoots().forget();
    long top = compactor.collect(layout.oldEnd(), 0);
    arrange(top, requestBytes);
    remembered.afterFull(top);
    young.afterFull();
  }

  private void arrange(long top, long requestBytes) {
    layout.arrange(young.oldEndFor(requestBytes, top));
    space.reset(top);
  }
}
