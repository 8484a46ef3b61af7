package dev.tricolor.collectors.internal.g1;

import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Causes;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Refining;
import dev.tricolor.runtime.internal.world.Workers;
import dev.tricolor.runtime.internal.world.World;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Garbage-First. Every pause evacuates the young regions. When the old ones fill up, a concurrent
 * marking finds those with the most garbage, and mixed pauses evacuate them a few at a time. If
 * that does not keep up, the whole heap is compacted.
 */
final class GarbageFirst implements Collector, Refining {
  private static final String EVACUATION = "G1 Evacuation Pause";
  private static final String HUMONGOUS = "G1 Humongous Allocation";
  private static final String COMPACTION = "G1 Compaction Pause";
  private static final String CONCURRENT_START = "Young (Concurrent Start)";

  private final Machine machine;
  private final World world;
  private final int workers;
  private final Gang gang;
  private final G1Heap heap;
  private final RegionSpace space;
  private final MixedPhase mixed;
  private final PausePolicy policy;
  private final MarkingThreshold initiation;
  private final RegionAllocator eden;
  private final EvacuationPause evacuation;
  private final Refiner refiner;
  private final SnapshotMarking marking;
  private final RegionCompactor compactor;
  private final Cycle cycle;

  GarbageFirst(Machine machine) {
    int concurrentWorkers = Workers.concurrent(machine.settings());
    this.machine = machine;
    this.world = machine.world();
    this.workers = Workers.inPauses(machine.settings());
    this.gang = new Gang(machine.arena(), machine.threads(), Math.max(workers, concurrentWorkers));
    this.heap = G1Heap.reserve(machine);
    this.space = heap.space();
    this.mixed = new MixedPhase(machine, heap);
    this.policy = new PausePolicy(machine, space, mixed);
    this.initiation = new MarkingThreshold(machine, heap, mixed.wasteBytes());
    this.eden = new RegionAllocator(machine, space, "eden", this::takeEden);
    this.evacuation = new EvacuationPause(machine, heap, policy, gang, workers);
    this.refiner = new Refiner(machine, heap, concurrentWorkers > 0);
    this.marking = new SnapshotMarking(machine, heap, gang, mixed, evacuation.old());
    this.compactor =
        new RegionCompactor(machine, space, gang, marking.marker(), heap.slots().crossings());
    this.cycle = new Cycle(machine, concurrentWorkers > 0, steps());
  }

  private List<Step> steps() {
    return List.of(
        Step.pause(CONCURRENT_START, this::startRequestedMarking),
        Step.concurrently("Scan Root Regions", marking::scanRootRegions),
        Step.concurrently("Mark From Roots", marking::mark),
        // Flushing the mutators, and tracing from what they held back, leaves little for the
        // remark.
        Step.handshake(machine::flush),
        Step.concurrently("Preclean", marking::mark),
        Step.pause("Remark", marking::remark),
        Step.concurrently("Rebuild Remembered Sets", marking::rebuild),
        Step.pause("Cleanup", this::cleanup),
        Step.concurrently("Cleanup for Next Mark", marking::clearMarks));
  }

  /** The bytes are those of a humongous object that is waiting for room. */
  private void collectYoung(String cause, long humongousBytes) {
    boolean wasYoungOnly = mixed.isOver();
    world.rename("Young (" + mixed.nextPause() + ")", cause);
    evacuate();
    if (wasYoungOnly && !cycle.isUnderWay() && initiation.isDue(humongousBytes)) {
      world.rename(CONCURRENT_START, cause);
      startMarking();
      cycle.beginInPause();
    }
    sizeEden();
  }

  private void startRequestedMarking() {
    world.rename(CONCURRENT_START, Causes.REQUESTED);
    mixed.abandon();
    evacuate();
    startMarking();
    sizeEden();
  }

  private void evacuate() {
    long start = machine.threads().now();
    reportRememberedSets();
    eden.retire();
    marking.beforeYoungPause();
    evacuation.run(start);
  }

  private void startMarking() {
    initiation.markingStarted();
    marking.start();
  }

  private void cleanup() {
    reportRememberedSets();
    initiation.markingEnded(edenBytes());
    marking.cleanup();
  }

  private void collectAsLastResort() {
    initiation.wasLate();
    collectFull();
  }

  private void collectFull() {

    cycle.abandon();
    marking.abandon();
    eden.retire();
    evacuation.forgetCards();
    space.forEachRegion(heap::vacated);
    evacuation.old().resume(compactor.collect(workers));
    space.forEachRegion(heap::promoted);
    sizeEden();
  }

  private void sizeEden() {
    policy.sizeEden();
    policy.explainEden();
    refiner.plan(edenBytes());
  }

  private long edenBytes() {
    return policy.edenRegions() * space.regionSize();
  }

  private void reportRememberedSets() {
    RememberedSets sets = heap.remembered();
    machine.events().max(world.id(), "rememberedSetBytes", (double) sets.bytes(space.range()));
    machine.events().sum(world.id(), "rememberedSetCoarsenings", sets.old().takeCoarsened());
  }

  @Override
  public void start() {
    policy.sizeEden();
    refiner.plan(edenBytes());
    gang.start();
    cycle.start();
    refiner.start();
  }

  @Override
  public void beforeAllocation(Allocation request) {
    refiner.beforeAllocation(request.thread().participant());
    if (!cycle.hasOwnThread() && !cycle.isIdle()) {
      long start = machine.threads().now();
      cycle.advance(request.thread().participant(), cycle.sliceBytes());
      machine.events().stall("Incremental Work", start);
    }
  }

  /** Outside a pause, it leaves the room that the next one needs for copying. */
  @Override
  public boolean tryAllocate(Allocation request) {
    long bytes = request.bytes();
    if (!space.isHumongous(bytes)) {
      return eden.allocate(bytes, request.desiredBytes(), request.span()) && request.grant(true);
    } else if (world.isStopped()) {
      return heap.allocateHumongous(request, 0);
    }
    boolean startsMarking = cycle.isIdle() && mixed.isOver() && initiation.isDue(bytes);
    return !startsMarking && heap.allocateHumongous(request, policy.copyRegions());
  }

  private long takeEden() {
    int taken = space.count(RegionTable.EDEN);
    return taken < policy.edenRegions()
        ? heap.take(RegionTable.EDEN, taken == 0 ? 0 : policy.copyRegions())
        : 0;
  }

  @Override
  public boolean collectFor(Allocation request) {
    boolean humongous = space.isHumongous(request.bytes());
    String cause = humongous ? HUMONGOUS : EVACUATION;
    long bytes = humongous ? request.bytes() : 0;
    return world.exclusively(
        request.thread().participant(),
        () ->
            tryAllocate(request)
                || world.collectFor(request, World.YOUNG, cause, () -> collectYoung(cause, bytes))
                || world.collectFor(request, World.FULL, COMPACTION, this::collectAsLastResort));
  }

  @Override
  public void collect(MutatorThread caller, Collect kind, String cause) {
    if (kind != Collect.FULL) {
      refiner.catchUp(caller.participant());
    }
    switch (kind) {
      case YOUNG -> world.collect(caller, World.YOUNG, cause, () -> collectYoung(cause, 0));
      case CONCURRENT -> cycle.runFresh(caller.participant());
      case FULL -> world.collect(caller, World.FULL, cause, this::collectFull);
    }
  }

  @Override
  public void refine(Participant caller) {
    refiner.refine(caller);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    space.forEachObject(visitor);
  }

  @Override
  public long usedBytes() {
    return space.usedBytes();
  }
}
