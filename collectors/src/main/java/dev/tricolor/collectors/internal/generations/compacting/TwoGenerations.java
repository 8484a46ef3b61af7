package dev.tricolor.collectors.internal.generations.compacting;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.collectors.internal.generations.Ergonomics;
import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.RememberedSet;
import dev.tricolor.collectors.internal.generations.YoungGeneration;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.space.Compactor;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Causes;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.World;
import java.util.function.LongConsumer;

/** A stop-the-world collector: a copying young generation over a compacted old one. */
public final class TwoGenerations implements Collector {
  private static final Setting<Integer> DEAD =
      Setting.integer(
          "dead-percent",
          0,
          100,
          "the share of the old generation that may stay dead in the dense prefix");

  /** After this many full collections that keep a dense prefix, one compacts everything. */
  private static final int MAX_PARTIAL_COMPACTIONS = 20;

  private final Machine machine;
  private final World world;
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

  public TwoGenerations(Machine machine, int youngWorkers, int fullWorkers, boolean usePlabs) {
    CrossingMap crossings = CrossingMap.reserve(machine);
    Cards cards = Cards.reserve(machine, false);
    this.machine = machine;
    this.world = machine.world();
    this.gang = new Gang(machine.arena(), machine.threads(), youngWorkers);
    this.fullWorkers = fullWorkers;
    this.deadPercent = machine.settings().get(DEAD, 5);
    this.layout = new Layout(machine);
    this.old = new ContiguousOld(new BumpSpace(machine.arena(), "old"), crossings);
    machine.bindBarriers(
        new Parts().offer(CardTable.class, cards).offer(Generations.class, layout));
    this.remembered = new RememberedSet(machine, layout, old, crossings, cards);
    this.young = new YoungGeneration(machine, layout, old, remembered, gang, usePlabs);
    this.ergonomics = new Ergonomics(machine, layout.usualYoungBytes(), young.tenuring());
    this.survivorRatio = layout.survivorRatio();
    this.compactor =
        new Compactor(
            machine,
            gang,
            new Marker(machine, gang, MarkBits.reserveForCompaction(machine)),
            crossings);
  }

  @Override
  public void start() {
    arrange(layout.oldStart(), 0);
    gang.start();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    if (!young.isLarge(request.bytes())) {
      return young.tryAllocate(request);
    }
    boolean found = old.space().allocate(request.bytes(), request.bytes(), request.span());
    if (found) {
      old.crossings().record(request.span().start(), request.span().end());
    }
    return found && request.grant(false);
  }

  @Override
  public boolean collectFor(Allocation request) {
    long bytes = request.bytes();
    String cause = Causes.ALLOCATION_FAILURE;
    return world.exclusively(
        request.thread().participant(),
        () ->
            tryAllocate(request)
                || (young.isLarge(bytes)
                    ? world.collectFor(request, World.FULL, cause, () -> collectFull(bytes, true))
                    : world.collectFor(request, World.YOUNG, cause, () -> collectYoung(bytes)))
                || world.collectFor(request, World.FULL, cause, () -> collectFull(bytes, false)));
  }

  @Override
  public void collect(MutatorThread caller, Collect kind, String cause) {
    if (kind == Collect.YOUNG) {
      world.collect(caller, World.YOUNG, cause, () -> collectYoung(0));
    } else {
      world.collect(caller, World.FULL, cause, () -> collectFull(0, false));
    }
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    machine.objects().forEachObject(layout.oldStart(), old.top(), visitor);
    layout.forEachYoungObject(machine.objects(), visitor);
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
    long start = machine.threads().now();
    if (!young.isPromotionSafe(old.space().freeBytes())) {
      world.rename(World.FULL, Causes.PROMOTION_GUARANTEE);
      collectFull(requestBytes, true);
    } else if (!young.collect(gang.size())) {
      world.rename(World.FULL, Causes.PROMOTION_FAILURE);
      compact(requestBytes, true);
    } else if (ergonomics.isOn() && !isCrowded()) {
      ergonomics.afterYoung(start, machine.threads().now());
      survivorRatio =
          ergonomics.survivorRatioAfter(
              survivorRatio, layout.from().usedBytes(), layout.from().capacity());
      layout.resize(ergonomics.youngBytes(), survivorRatio);
    }
  }

  private void collectFull(long requestBytes, boolean mayKeepDead) {
    remembered.forget();
    compact(requestBytes, mayKeepDead);
  }

  private void compact(long requestBytes, boolean mayKeepDead) {
    long start = machine.threads().now();
    boolean partial = mayKeepDead && !isCrowded() && partialCompactions < MAX_PARTIAL_COMPACTIONS;
    partialCompactions = partial ? partialCompactions + 1 : 0;
    long deadBudget = partial ? old.space().capacity() * deadPercent / 100 : 0;
    long top = compactor.collect(fullWorkers, old.top(), deadBudget);
    ergonomics.afterFull(start, machine.threads().now(), top - layout.oldStart() + requestBytes);
    arrange(top, requestBytes);
    remembered.afterFull();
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
    return layout.oldEnd() > machine.heap().end() - layout.usualYoungBytes();
  }
}
