package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.Generations;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.RememberedSet;
import dev.tricolor.collectors.internal.generations.YoungGeneration;
import dev.tricolor.config.Setting;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.remembered.Cards;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.Compactor;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.object.ObjectModel;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Causes;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Workers;
import dev.tricolor.runtime.internal.world.World;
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

  private final Machine machine;
  private final World world;
  private final int workers;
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

  MostlyConcurrent(Machine machine) {
    this.machine = machine;
    this.world = machine.world();
    this.workers = Workers.inPauses(machine.settings());
    this.youngWorkers = machine.settings().get(PARALLEL_YOUNG, true) ? workers : 1;
    int concurrentWorkers = Workers.concurrent(machine.settings());
    this.gang = new Gang(machine.arena(), machine.threads(), Math.max(workers, concurrentWorkers));
    this.layout = new Layout(machine);

    ObjectModel objects = machine.objects();
    CrossingMap crossings = CrossingMap.reserve(machine);
    Cards cards = Cards.reserve(machine, machine.settings().get(PRECLEAN, true));
    ModUnion modUnion = ModUnion.reserve(machine, cards);
    MarkBits marks = MarkBits.reserveForCompaction(machine);
    Marker marker = new Marker(machine, gang, marks);
    bindBarriers(machine, cards, layout);

    this.old = new FreeListSpace(machine, layout, marks, crossings);
    List<PromotionLab> labs =
        Stream.generate(() -> new PromotionLab(objects, old, marks, modUnion, workers))
            .limit(gang.size())
            .toList();
    this.promotion = new Promotion(old, layout, crossings, modUnion, labs);
    this.remembered = new RememberedSet(machine, layout, promotion, crossings, cards);
    this.young =
        new YoungGeneration(machine, layout, promotion, remembered, gang, /* usePlabs= */ true);
    this.youngRoots = new YoungRoots(machine, layout);
    this.compactor = new Compactor(machine, gang, marker, crossings);

    ModifiedCards modified = new ModifiedCards(objects, layout, marks, crossings, cards, modUnion);
    OldMarking marking = new OldMarking(machine, marker, modified, youngRoots, workers);
    this.cycle = new OldCycle(machine, old, young, modified, marker, marking, concurrentWorkers);
  }

  private static void bindBarriers(Machine machine, Cards cards, Layout layout) {
    List<String> halves =
        machine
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
    gang.start();
    cycle.start();
  }

  @Override
  public void beforeAllocation(Allocation request) {
    cycle.beforeAllocation(request.thread().participant());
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
  public boolean collectFor(Allocation request) {
    long bytes = request.bytes();
    String cause = Causes.ALLOCATION_FAILURE;
    return world.exclusively(
        request.thread().participant(),
        () ->
            tryAllocate(request)
                || (!young.isLarge(bytes)
                    && world.collectFor(request, World.YOUNG, cause, () -> collectYoung(bytes)))
                || world.collectFor(request, World.FULL, cause, () -> makeRoom(bytes)));
  }

  @Override
  public void collect(MutatorThread caller, Collect kind, String cause) {
    if (kind == Collect.FULL) {
      world.collect(caller, World.FULL, cause, this::collectFull);
      return;
    }
    // Dead young objects are roots of a cycle, so a requested one begins by collecting them.
    if (kind == Collect.YOUNG || layout.youngUsedBytes() > 0) {
      world.collect(caller, World.YOUNG, cause, () -> collectYoung(0));
    }
    if (kind == Collect.CONCURRENT) {
      cycle.run(caller.participant());
    }
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    old.forEachObject(visitor);
    layout.forEachYoungObject(machine.objects(), visitor);
  }

  @Override
  public long usedBytes() {
    return old.usedBytes() + layout.youngUsedBytes();
  }

  private void collectYoung(long requestBytes) {
    if (!young.isPromotionSafe(old.freeBytes())) {
      remembered.forget();
      fallBack(Causes.PROMOTION_GUARANTEE, "the expected promotion would not fit", requestBytes);
      return;
    }
    long usedBefore = old.usedBytes();
    boolean complete = young.collect(youngWorkers);
    long refused = promotion.retire();
    if (complete) {
      youngRoots.forget();
      cycle.afterYoung(old.usedBytes() - usedBefore);
    } else {
      fallBack(
          refused <= old.freeBytes() ? FRAGMENTATION : Causes.PROMOTION_FAILURE,
          refused + " bytes could not be promoted",
          requestBytes);
    }
  }

  private void makeRoom(long bytes) {
    remembered.forget();
    fallBack(
        young.isLarge(bytes) && bytes <= old.freeBytes()
            ? FRAGMENTATION
            : Causes.ALLOCATION_FAILURE,
        "an object of " + bytes + " bytes found no room",
        bytes);
  }

  /** The cause is that of a fallback which interrupts no cycle. */
  private void fallBack(String cause, String why, long requestBytes) {
    boolean tooSlow = old.isCollecting();
    world.rename(World.FULL, tooSlow ? Causes.CONCURRENT_MODE_FAILURE : cause);
    old.reportFragmentation(machine.events(), world.id());
    machine
        .events()
        .decide(
            world.id(),
            tooSlow ? "abandon the cycle and compact" : "compact",
            why
                + ", with "
                + old.freeBytes()
                + " old bytes free in chunks of at most "
                + old.lists().largestBytes());
    compact(tooSlow, requestBytes);
  }

  private void collectFull() {
    remembered.forget();
    compact(false, 0);
  }

  private void compact(boolean tooSlow, long requestBytes) {
    cycle.abandon(tooSlow);
    youngRoots.forget();
    arrange(compactor.collect(workers, layout.oldEnd(), 0), requestBytes);
    remembered.afterFull();
    young.afterFull();
  }

  private void arrange(long top, long requestBytes) {
    layout.arrange(young.oldEndFor(requestBytes, top));
    old.reset(top);
  }
}
