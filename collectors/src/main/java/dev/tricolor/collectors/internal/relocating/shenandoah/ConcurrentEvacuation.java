package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.barrier.Relocation;
import dev.tricolor.collectors.internal.relocating.Copying;
import dev.tricolor.collectors.internal.relocating.Crew;
import dev.tricolor.collectors.internal.relocating.RegionEvacuator;
import dev.tricolor.collectors.internal.relocating.RegionMarking;
import dev.tricolor.collectors.internal.relocating.RegionSelection;
import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.SlotLoader;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.object.Header;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Causes;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.World;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Shenandoah: marks, evacuates and then updates references, all beside the mutators. When memory
 * runs out first the cycle degenerates, which is to finish it in a pause, and a full compaction is
 * the last resort.
 */
final class ConcurrentEvacuation implements Collector {
  private static final String MARKING = "marking";
  private static final String RESET = "reset";
  private static final String DEGENERATED = "Degenerated GC";
  private static final int RESERVE_PERCENT = 5;

  /** Room taken for each byte copied, given the unused ends of buffers and regions. */
  private static final double COPY_WASTE = 1.2;

  /** Copying a byte takes about as long as updating this many. */
  private static final int COPY_COST = 4;

  /** The share of the free memory that mutators get during marking. Most of it comes back last. */
  private static final double MARKING_SHARE = 0.7;

  private final Machine machine;
  private final World world;
  private final Crew crew;
  private final RelocatingHeap heap;
  private final Pacer pacer;
  private final RegionSelection census;
  private final RegionMarking liveness;
  private final Copying copying;
  private final RegionEvacuator evacuator;
  private final ReferenceUpdater updater;
  private final Cycle cycle;

  // These pass from step to step. Within a step, each region has one worker.
  private final boolean[] emptied;
  private long bytesToCopy;
  private long workedBefore;
  private long usedAtStart;
  private long allocatedWhileMarking;
  private String stage = "";

  ConcurrentEvacuation(Machine machine) {
    this.machine = machine;
    this.world = machine.world();
    this.crew = new Crew(machine);
    this.heap = new RelocatingHeap(machine, crew, RESERVE_PERCENT);
    this.pacer = new Pacer(machine, heap.capacity(), heap::room, MARKING_SHARE, true);
    this.census = new RegionSelection(machine, heap, crew);
    this.liveness =
        new RegionMarking(
            machine, heap, crew, census, pacer, new SlotLoader.Plain(machine.objects()));
    this.copying = Copying.reserve(machine, heap, new HeaderForwarding(machine.memory()));
    this.evacuator = new RegionEvacuator(machine, heap, copying);
    this.updater = new ReferenceUpdater(machine, heap, copying);
    this.emptied = new boolean[heap.space().regions()];
    liveness.bindBarriers(new Parts().offer(Relocation.class, evacuator.relocation()));
    this.cycle = new Cycle(machine, crew.hasOwnThread(), steps());
  }

  private List<Step> steps() {
    return List.of(
        Step.pause("Init Mark", this::initMark),
        Step.atOnce("strong roots", liveness::markRoots),
        Step.concurrently(MARKING, liveness::mark),
        Step.pause("Final Mark", this::finalMark),
        Step.atOnce("weak references", liveness::clearWeak),
        Step.handshake(mutator -> {}),
        Step.concurrently("finalizers", liveness::reviveFinalizable, liveness::markRevived),
        Step.handshake(mutator -> {}),
        Step.concurrently("cleanup", census::measure),
        Step.atOnce("collection set", this::chooseCollectionSet),
        Step.pause("Init Evac", this::initEvacuation),
        Step.concurrently("evacuation", this::evacuate),
        Step.pause("Init Update Refs", this::initUpdate),
        Step.concurrently("update references", updater::updateTables, this::update),
        Step.pause("Final Update Refs", this::finalUpdate),
        Step.concurrently("cleanup", this::freeCollectionSet),
        Step.concurrently(RESET, heap.buffers()::keepReserve, census::reset));
  }

  private void initMark() {
    stage = "Mark";
    usedAtStart = heap.usedBytes();
    liveness.begin();
  }

  private void finalMark() {
    allocatedWhileMarking = heap.usedBytes() - usedAtStart;
    if (!liveness.tryEnd()) {
      cycle.continueAt(MARKING);
    } else if (cycle.hasOwnThread()) {
      pacer.unmeasuredWorkStarted();
    }
  }

  /** No region comes back before the cycle's end, so the copies must fit beside new objects. */
  private void chooseCollectionSet() {
    RegionSpace space = heap.space();
    int free = space.freeRegions();
    int regions = Math.min(free, Math.max(space.reserveRegions(), (free + 1) / 2));
    double liveBytesPerRegion = (double) space.regionSize() / COPY_WASTE;
    bytesToCopy = census.choose((long) (regions * liveBytesPerRegion));
    int needed = (int) Math.ceil((double) bytesToCopy / liveBytesPerRegion);
    heap.buffers().keep(Math.max(needed, space.reserveRegions()));
    machine
        .events()
        .decide(
            cycle.id(),
            "evacuate " + heap.set().size() + " regions with " + (bytesToCopy >> 10) + "K live",
            regions + " of " + free + " free regions may take copies");
  }

  private void initEvacuation() {
    stage = "Evacuation";
    liveness.conclude();
    if (heap.set().size() == 0) {
      pacer.workEnded();
      cycle.continueAt(RESET);
      return;
    }
    evacuator.begin();
    workedBefore = crew.workedBytes();
    pacer.workStarted(liveness.markedBytes() + allocatedWhileMarking + COPY_COST * bytesToCopy);
  }

  private boolean evacuate(Slice slice) {
    return paced(
        slice,
        heap.set().size(),
        (worker, number) -> {
          long region = heap.set().get(number);
          emptied[heap.space().indexOf(region)] = evacuator.evacuate(worker, region);
          return COPY_COST * heap.space().table().liveBytes(region);
        });
  }

  /** No mutator is left halfway through a copy, so the survivor regions can be walked. */
  private void initUpdate() {
    stage = "Update Refs";
    heap.buffers().retire();
  }

  private boolean update(Slice slice) {
    return paced(
        slice,
        emptied.length,
        (worker, index) -> emptied[index] ? 0 : updater.updateRegion(heap.space().regionAt(index)));
  }

  /** No mutator is left halfway through a barrier, with an old address in hand. */
  private void finalUpdate() {
    world.verify("when references had been updated", updater.noOldAddress());
    copying.setActive(false);
    pacer.workEnded();
  }

  private boolean freeCollectionSet(Slice slice) {
    return crew.share(
        slice,
        heap.set().size(),
        (worker, number) -> {
          long region = heap.set().get(number);
          int index = heap.space().indexOf(region);
          evacuator.release(region, emptied[index], cycle.id());
          emptied[index] = false;
          return Header.BYTES;
        });
  }

  private boolean paced(Slice slice, int pieces, Crew.Piece piece) {
    boolean done = crew.share(slice, pieces, piece);
    pacer.progressed(crew.workedBytes() - workedBefore);
    return done;
  }

  private boolean degenerate(Allocation request, String cause) {
    return world.collectFor(request, DEGENERATED, cause, cycle::finishInPause);
  }

  private void compact() {
    if (cycle.isUnderWay()) {
      cycle.finishInPause();
    }
    cycle.abandon();
    liveness.compact();
  }

  @Override
  public boolean collectFor(Allocation request) {
    return world.exclusively(
        request.thread().participant(),
        () ->
            tryAllocate(request)
                || (cycle.isUnderWay() && degenerate(request, stage))
                // A cycle that began earlier frees nothing that has died since.
                || degenerate(request, "Outside of Cycle")
                || world.collectFor(request, World.FULL, Causes.ALLOCATION_FAILURE, this::compact));
  }

  @Override
  public void collect(MutatorThread caller, Collect kind, String cause) {
    if (kind == Collect.FULL) {
      world.collect(caller, World.FULL, cause, this::compact);
    } else {
      cycle.runFresh(caller.participant());
    }
  }

  @Override
  public void start() {
    crew.gang().start();
    cycle.start();
  }

  @Override
  public void beforeAllocation(Allocation request) {
    pacer.beforeAllocation(cycle, request.thread());
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return heap.tryAllocate(request);
  }

  @Override
  public void bufferRetired(long from, long to) {
    heap.bufferRetired(from, to);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    heap.forEachObject(visitor);
  }

  @Override
  public long resolve(long reference) {
    return machine.heap().contains(reference) ? copying.resolve(reference) : reference;
  }

  @Override
  public long usedBytes() {
    return heap.usedBytes();
  }
}
