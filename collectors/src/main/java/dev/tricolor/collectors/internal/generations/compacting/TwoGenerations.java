package dev.tricolor.collectors.internal.generations.compacting;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.collectors.internal.generations.Ergonomics;
import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.YoungGeneration;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.remembered.RememberedSet;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.space.Compactor;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import java.util.function.LongConsumer;

/** A stop-the-world collector: a copying young generation over a compacted old one. */
public final class TwoGenerations implements Collector {
  private static final Setting<Integer> DEAD =
      Setting.integer(
              "dead-percent",
              0,
              100,
              "the share of the old generation that may stay dead in the dense prefix")
          .withSmallValues("0", "5", "50", "100");

  /** After this many full collections that keep a dense prefix, one compacts everything. */
  private static final int MAX_PARTIAL_COMPACTIONS = 20;

  private final Context context;
  private final Gang gang;
  private final int fullWorkers;
  private final int deadPercent;
  private final Layout layout;
  private final ContiguousOld old;
  private final RememberedSet remembered;
  private final YoungGeneration young;
  private final Compactor compactor;
  private final Ergonomics ergonomics;
  private int survivorRatio;
  private int partialCompactions;

  public TwoGenerations(Context context, Gang gang, int fullWorkers, boolean usePlabs) {
    CrossingMap crossings = CrossingMap.reserve(context);
    Cards cards = Cards.reserve(context, false);
    this.context = context;
    this.gang = gang;
    this.fullWorkers = fullWorkers;
    this.deadPercent = context.settings().get(DEAD, 5);
    this.layout = new Layout(context);
    this.old = new ContiguousOld(new BumpSpace(context.arena(), "old"), crossings);
    context.bindBarriers(
        new Parts().offer(CardTable.class, cards).offer(Generations.class, layout));
    this.remembered = new RememberedSet(context, layout, old, cards);
    this.young = new YoungGeneration(context, layout, old, remembered, gang, usePlabs);
    this.ergonomics = new Ergonomics(context, layout.usualYoungBytes(), young.tenuring());
    this.survivorRatio = layout.survivorRatio();
    Marker marker = new Marker(context, gang, MarkBits.reserveForCompaction(context));
    this.compactor = new Compactor(context, gang, marker, crossings);
  }

  @Override
  public void start() {
    arrange(layout.oldStart(), 0);
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    if (!young.isLarge(request.bytes())) {
      return young.tryAllocate(request, true);
    }
    boolean found = old.space().allocate(request.bytes(), request.bytes(), request.span());
    if (found) {
      old.crossings().record(request.span().start(), request.span().end());
    }
    return found && request.grant(false);
  }

  @Override
  public boolean makeRoom(Allocation request) {
    long bytes = request.bytes();
    String cause = Collection.ALLOCATION_FAILURE;
    return (young.isLarge(bytes)
            ? request.retryAfter(Collection.FULL, cause, () -> collectFull(bytes, true))
            : request.retryAfter(Collection.YOUNG, cause, () -> collectYoung(bytes)))
        || request.retryAfter(Collection.FULL, cause, () -> collectFull(bytes, false));
  }

  @Override
  public void youngRequested(GcThread caller, String cause) {
    context.world().collect(caller, Collection.YOUNG, cause, () -> collectYoung(0));
  }

  @Override
  public void collectAll() {
    collectFull(0, false);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    context.objects().forEachObject(layout.oldStart(), old.top(), visitor);
    layout.forEachYoungObject(context.objects(), visitor);
  }

  @Override
  public long usedBytes() {
    return old.space().usedBytes() + layout.youngUsedBytes();
  }

  @Override
  public long capacity(long maxBytes) {
    return isCrowded() ? maxBytes : ergonomics.heapBytes();
  }

  private void collectYoung(long requestBytes) {
    long start = context.threads().now();
    if (!young.isPromotionSafe(old.space().freeBytes())) {
      context.world().rename(Collection.FULL, YoungGeneration.GUARANTEE);
      collectFull(requestBytes, true);
    } else if (!young.collect(() -> {})) {
      context.world().rename(Collection.FULL, Collection.PROMOTION_FAILURE);
      compact(requestBytes, true);
    } else if (ergonomics.isOn() && !isCrowded()) {
      ergonomics.afterYoung(start, context.threads().now());
      survivorRatio =
          ergonomics.survivorRatioAfter(
              survivorRatio, layout.from().usedBytes(), layout.from().capacity());
      layout.resize(ergonomics.youngBytes(), survivorRatio);
    }
  }

  private void collectFull(long requestBytes, boolean mayKeepDead) {
    remembered.beforeFull();
    compact(requestBytes, mayKeepDead);
  }

  private void compact(long requestBytes, boolean mayKeepDead) {
    long start = context.threads().now();
    boolean partial = mayKeepDead && !isCrowded() && partialCompactions < MAX_PARTIAL_COMPACTIONS;
    partialCompactions = partial ? partialCompactions + 1 : 0;
    long deadBudget = partial ? old.space().capacity() * deadPercent / 100 : 0;
    long top = gang.callLimitedTo(fullWorkers, () -> compactor.collect(old.top(), deadBudget));
    ergonomics.afterFull(start, context.threads().now(), top - layout.oldStart() + requestBytes);
    arrange(top, requestBytes);
    remembered.afterFull(top);
    young.afterFull();
  }

  private void arrange(long top, long requestBytes) {
    layout.arrange(young.oldEndFor(requestBytes, top));
    long end =
        ergonomics.isOldAtMaximum() ? layout.oldEnd() : layout.oldStart() + ergonomics.oldBytes();
    old.space().place(layout.oldStart(), top, end);
    // A request that the old generation cannot take needs all of eden.
    if (ergonomics.isOn() && !isCrowded() && top + requestBytes <= end) {
      layout.resize(ergonomics.youngBytes(), survivorRatio);
    }
  }

  /** Whether the old generation has grown into the young one. */
  private boolean isCrowded() {
    return layout.oldEnd() > context.heap().end() - layout.usualYoungBytes();
  }
}
