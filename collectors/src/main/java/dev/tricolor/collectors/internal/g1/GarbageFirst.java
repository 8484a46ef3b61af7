package dev.tricolor.collectors.internal.g1;

import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.runtime.internal.world.Refining;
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

  private final Context context;
  private final World world;

  private final G1Heap heap;
  private final RegionSpace space;
  private final MixedPhase mixed;
  private final PausePolicy policy;
  private final MarkingThreshold initiation;
  private final Headroom headroom;
  private final RegionAllocator eden;
  private final EvacuationPause evacuation;
  private final Refiner refiner;
  private final SnapshotMarking marking;
  private final RegionCompactor compactor;
  private final Cycle cycle;

  GarbageFirst(Context context) {

    this.context = context;
    this.world = context.world();
    Gang gang = Gang.forCycles(context);
    this.heap = G1Heap.reserve(context);
    this.space = heap.space();
    this.mixed = new MixedPhase(context, heap);
    this.policy = new PausePolicy(context, space, mixed);
    this.initiation = new MarkingThreshold(context, heap, mixed.wasteBytes());
    this.headroom = new Headroom(space);
    this.eden = new RegionAllocator(context, space, "eden", this::takeEden);
    this.evacuation = new EvacuationPause(context, heap, policy, gang);
    this.refiner = new Refiner(context, heap, gang.besideMutators());
    this.marking = new SnapshotMarking(context, heap, gang, mixed, evacuation.old());
    this.compactor =
        new RegionCompactor(context, space, gang, marking.marker(), heap.slots().crossings());
    this.cycle = new Cycle(context, gang, steps());
  }

  private List<Step> steps() {
    return List.of(
        Step.pause(CONCURRENT_START, this::startRequestedMarking),
        Step.concurrently(Step.Kind.OTHER, "Scan Root Regions", marking::scanRootRegions),
        Step.concurrently(Step.Kind.MARK, "Mark From Roots", marking::mark),
        // Flushing the mutators, and tracing from what they held back, leaves little for the
        // remark.
        Step.handshake(),
        Step.concurrently(Step.Kind.MARK, "Preclean", marking::mark),
        Step.pause("Remark", marking::remark),
        Step.concurrently(Step.Kind.OTHER, "Rebuild Remembered Sets", marking::rebuild),
        Step.pause("Cleanup", this::cleanup),
        Step.concurrently(Step.Kind.OTHER, "Cleanup for Next Mark", marking::clearMarks));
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
    world.rename(CONCURRENT_START, Collection.REQUESTED);
    mixed.abandon();
    evacuate();
    startMarking();
    sizeEden();
  }

  private void evacuate() {
    long start = context.threads().now();
    reportRememberedSets();
    eden.retire();
    marking.beforeYoungPause();
    evacuation.run(start);
  }

  private void startMarking() {
    initiation.markingStarted();
    headroom.markingStarted();
    marking.start();
  }

  private void cleanup() {
    reportRememberedSets();
    initiation.markingEnded(edenBytes());
    marking.cleanup();
    if (headroom.isShort()) {
      mixed.hurry();
    }
  }

  private void collectAsLastResort() {
    initiation.wasLate();
    collectAll();
  }

  @Override
  public void collectAll() {

    cycle.abandon();
    marking.abandon();
    eden.retire();
    evacuation.forgetCards();
    space.forEachRegion(heap::vacated);
    evacuation.old().resume(compactor.collect());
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
    world.collection().max("rememberedSetBytes", (double) sets.bytes(space.range()));
    world.collection().sum("rememberedSetCoarsenings", sets.old().takeCoarsened());
  }

  @Override
  public void start() {
    policy.sizeEden();
    refiner.plan(edenBytes());
  }

  @Override
  public void beforeAllocation(Allocation request) {
    refiner.beforeAllocation(request.thread());
    cycle.assist(request.thread(), cycle.sliceBytes());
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
    int taken = space.count(RegionKinds.EDEN);
    return taken < policy.edenRegions()
        ? heap.take(RegionKinds.EDEN, taken == 0 ? 0 : policy.copyRegions())
        : 0;
  }

  @Override
  public boolean awaitRoom(Allocation request) {
    if (cycle.isUnderWay() && (headroom.isUsedUp() || holdsUpNextMarking())) {
      world.stall("Allocation Stall", () -> cycle.awaitEnd(request.thread()));
    }
    return false;
  }

  /** Whether the coming pause would start a marking, but for the last one's marks. */
  private boolean holdsUpNextMarking() {
    return cycle.nextStep() == cycle.steps().size() - 1
        && mixed.isOver()
        && initiation.isDue(0)
        && headroom.isShort();
  }

  @Override
  public boolean makeRoom(Allocation request) {
    boolean humongous = space.isHumongous(request.bytes());
    String cause = humongous ? HUMONGOUS : EVACUATION;
    long bytes = humongous ? request.bytes() : 0;
    return request.retryAfter(Collection.YOUNG, cause, () -> collectYoung(cause, bytes))
        || request.retryAfter(Collection.FULL, COMPACTION, this::collectAsLastResort);
  }

  @Override
  public void youngRequested(GcThread caller, String cause) {
    refiner.catchUp(caller);
    world.collect(caller, Collection.YOUNG, cause, () -> collectYoung(cause, 0));
  }

  @Override
  public void cycleRequested(GcThread caller, String cause) {
    refiner.catchUp(caller);
    cycle.runFresh(caller);
  }

  @Override
  public void refine(GcThread caller) {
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
