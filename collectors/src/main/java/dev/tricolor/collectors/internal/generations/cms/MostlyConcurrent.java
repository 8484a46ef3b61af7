package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.RememberedSet;
import dev.tricolor.collectors.internal.generations.YoungGeneration;
import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.World;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.Compactor;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.mutator.Collect;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * CMS: a copying young generation over a free-list old one, which {@link OldCycle} collects beside
 * the mutators. When that is too late, or leaves no chunk large enough, the heap is compacted.
 */
final class MostlyConcurrent implements Collector {
  private static final Setting<Boolean> PRECLEAN =
      Setting.flag("preclean", "scan modified cards beside the mutators, to shorten the remark");

  private static final Setting<Boolean> PARALLEL_YOUNG =
      Setting.flag("parallel-young", "all the workers of a pause share a young collection");

  private static final String FRAGMENTATION = "Fragmentation";

  private final Context context;
  private final World world;

  private final int youngWorkers;
  private final Gang gang;
  private final Layout layout;
  private final FreeListSpace old;
  private final Promotion promotion;
  private final RememberedSet remembered;
  private final YoungGeneration young;
  private final YoungRoots youngRoots;
  private final Compactor compactor;
  private final OldCycle cycle;

  private record OldScope(Layout layout) implements Scope {
    @Override
    public boolean contains(long object) {
      return !layout.isYoung(object);
    }
  }

  MostlyConcurrent(Context context) {
    this.context = context;
    this.world = context.world();
    this.gang = Gang.forCycles(context);
    int workers = gang.inPauses();
    this.youngWorkers = context.settings().get(PARALLEL_YOUNG, true) ? workers : 1;

    this.layout = new Layout(context);

    ObjectModel objects = context.objects();
    CrossingMap crossings = CrossingMap.reserve(context);
    Cards cards = Cards.reserve(context, context.settings().get(PRECLEAN, true));
    ModUnion modUnion = ModUnion.reserve(context, cards);
    MarkBits marks = MarkBits.reserveForCompaction(context);
    Marker marker = new Marker(context, gang, marks, new OldScope(layout));
    bindBarriers(context, cards, layout);

    this.old = new FreeListSpace(context, layout, marks, crossings);
    List<PromotionLab> labs =
        Stream.generate(() -> new PromotionLab(objects, old, marks, modUnion, workers))
            .limit(gang.size())
            .toList();
    this.promotion = new Promotion(old, layout, crossings, modUnion, labs);
    this.remembered = new RememberedSet(context, layout, promotion, crossings, cards);
    this.young =
        new YoungGeneration(context, layout, promotion, remembered, gang, /* usePlabs= */ true);
    this.youngRoots = new YoungRoots(context, layout);
    this.compactor = new Compactor(context, gang, marker, crossings);

    ModifiedCards modified = new ModifiedCards(objects, layout, marks, crossings, cards, modUnion);
    OldMarking marking = new OldMarking(context, marker, modified, youngRoots, gang);
    this.cycle = new OldCycle(context, old, young, modified, marker, marking, gang);
  }

  private static void bindBarriers(Context context, Cards cards, Layout layout) {
    List<String> halves =
        context
            .bindBarriers(
                new Parts().offer(CardTable.class, cards).offer(Generations.class, layout))
            .namesOf(RememberingBarrier.class);
    if (!halves.isEmpty()) {
      throw new BadInputException(
          "barrier "
              + halves.get(0)
              + " brings its own collector half, which collector cms cannot use: a half reports"
              + " only pointers to young objects, and only in a pause, while cms must find every"
              + " written old slot in the card table, beside the mutators");
    }
  }

  @Override
  public void start() {
    arrange(layout.oldStart(), 0);
  }

  @Override
  public void beforeAllocation(Allocation request) {
    cycle.beforeAllocation(request.thread());
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    if (young.isLarge(request.bytes())) {
      if (!old.allocate(request.bytes(), request.span())) {
        return false;
      }
      cycle.oldGrew();
      return request.grant(false);
    }
    if (!young.tryAllocate(request)) {
      return false;
    }
    youngRoots.sample(request.span().start());
    cycle.allocatedYoung(request.span());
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
  public void collect(GcThread caller, Collect kind, String cause) {
    if (kind == Collect.FULL) {
      world.collect(caller, Collection.FULL, cause, this::collectAll);
      return;
    }
    // Dead young objects are roots of a cycle, so a requested one begins by collecting them.
    if (kind == Collect.YOUNG || layout.youngUsedBytes() > 0) {
      world.collect(caller, Collection.YOUNG, cause, () -> collectYoung(0));
    }
    if (kind == Collect.CONCURRENT) {
      cycle.run(caller);
    }
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    old.forEachObject(visitor);
    layout.forEachYoungObject(context.objects(), visitor);
  }

  @Override
  public long usedBytes() {
    return old.usedBytes() + layout.youngUsedBytes();
  }

  private void collectYoung(long requestBytes) {
    if (!young.isPromotionSafe(old.freeBytes())) {
      remembered.forget();
      fallBack(YoungGeneration.GUARANTEE, "the expected promotion would not fit", requestBytes);
      return;
    }
    long usedBefore = old.usedBytes();
    boolean[] complete = {false};
    gang.limitedTo(youngWorkers, () -> complete[0] = young.collect());
    long refused = promotion.retire();
    if (complete[0]) {
      youngRoots.forget();
      cycle.afterYoung(old.usedBytes() - usedBefore);
    } else {
      fallBack(
          refused <= old.freeBytes() ? FRAGMENTATION : Collection.PROMOTION_FAILURE,
          refused + " bytes could not be promoted",
          requestBytes);
    }
  }

  private void makeRoom(long bytes) {
    remembered.forget();
    fallBack(
        young.isLarge(bytes) && bytes <= old.freeBytes()
            ? FRAGMENTATION
            : Collection.ALLOCATION_FAILURE,
        "an object of " + bytes + " bytes found no room",
        bytes);
  }

  /** The cause is that of a fallback which interrupts no cycle. */
  private void fallBack(String cause, String why, long requestBytes) {
    boolean tooSlow = old.isCollecting();
    world.rename(Collection.FULL, tooSlow ? Collection.CONCURRENT_MODE_FAILURE : cause);
    old.reportFragmentation(world.collection());
    world
        .collection()
        .decide(
            tooSlow ? "abandon the cycle and compact" : "compact",
            why
                + ", with "
                + old.freeBytes()
                + " old bytes free in chunks of at most "
                + old.lists().largestBytes());
    compact(tooSlow, requestBytes);
  }

  @Override
  public void collectAll() {
    remembered.forget();
    compact(false, 0);
  }

  private void compact(boolean tooSlow, long requestBytes) {
    cycle.abandon(tooSlow);
    youngRoots.forget();
    arrange(compactor.collect(layout.oldEnd(), 0), requestBytes);
    remembered.afterFull();
    young.afterFull();
  }

  private void arrange(long top, long requestBytes) {
    layout.arrange(young.oldEndFor(requestBytes, top));
    old.reset(top);
  }
}
