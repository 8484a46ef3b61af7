package dev.tricolor.collectors.internal.relocating.shenandoah;

import dev.tricolor.barrier.Referents;
import dev.tricolor.barrier.Relocation;
import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.collectors.internal.relocating.Generation;
import dev.tricolor.collectors.internal.relocating.RegionEvacuator;
import dev.tricolor.collectors.internal.relocating.RegionMarking;
import dev.tricolor.collectors.internal.relocating.RegionSelection;
import dev.tricolor.collectors.internal.relocating.RelocatingHeap;
import dev.tricolor.collectors.internal.relocating.WholeMarking;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.RegionSpace;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Shenandoah: marks, evacuates and then updates references, all beside the mutators. When memory
 * runs out first the cycle degenerates, which is to finish it in a pause, and a full compaction is
 * the last resort.
 */
final class ConcurrentEvacuation extends RelocatingHeap {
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

  private final Generation generation;
  private final Gang gang;
  private final CollectionSet set;
  private final Pacer pacer;
  private final RegionSelection selection;
  private final WholeMarking marking;
  private final RegionEvacuator evacuator;
  private final ReferenceUpdater updater;
  private final Cycle cycle;

  // These pass from step to step. Within a step, each region has one worker.
  private final boolean[] emptied;
  private long bytesToCopy;
  private int regionsForCopies;
  private long workedBefore;
  private long usedAtStart;
  private long allocatedWhileMarking;
  private String stage = "";

  ConcurrentEvacuation(Context context) {
    super(context, RESERVE_PERCENT);
    this.generation = Generation.whole(this);
    this.gang = generation.gang();
    this.set = generation.set();
    this.pacer = new Pacer(context, mutatorBytes(), this::room, MARKING_SHARE, true);
    this.selection = new RegionSelection(generation);
    this.evacuator = new RegionEvacuator(generation, new HeaderForwarding(context.memory()));
    this.marking = new WholeMarking(this, generation, pacer, new MovingScope(births(), evacuator));
    this.updater =
        new ReferenceUpdater(generation, SlotUpdater.create(context, evacuator.copying()));
    this.emptied = new boolean[space().regions()];
    Referents referents =
        new PinnedPhantoms(marking.regions(), marking.regions().referents(), evacuator.copying());
    marking.bindBarriers(
        new Parts().offer(Relocation.class, evacuator).offer(Referents.class, referents),
        "satb,load-reference");
    this.cycle = new Cycle(context, gang, steps());
  }

  private List<Step> steps() {
    return Step.concat(
        List.of(Step.shortPause("Init Mark", this::initMark), marking.rootStep("marking roots")),
        RegionMarking.markingSteps(MARKING, "marking flushed", marking::mark),
        List.of(
            Step.concurrently(Step.Kind.OTHER, "liveness", selection::measure),
            Step.atOnce("collection set", this::chooseCollectionSet),
            Step.shortPause("Final Mark", this::finalMark),
            Step.concurrently(Step.Kind.OTHER, "thread roots", evacuator::evacuateFrames)),
        marking.regions().referenceSteps("weak references", "finalizers"),
        List.of(
            Step.concurrently(Step.Kind.SWEEP, "cleanup", selection::freeDead),
            Step.concurrently(
                Step.Kind.EVACUATE,
                "evacuation",
                this::keepRoomForCopies,
                slice -> paced(slice, set.size(), this::evacuate)),
            Step.shortPause("Init Update Refs", this::initUpdate),
            Step.concurrently(
                Step.Kind.UPDATE,
                "update references",
                updater::updateTables,
                slice -> paced(slice, emptied.length, this::update)),
            Step.shortPause("Final Update Refs", this::finalUpdate),
            Step.concurrently(
                Step.Kind.SWEEP, "cleanup", slice -> gang.share(slice, set.size(), this::free)),
            Step.concurrently(
                Step.Kind.OTHER, RESET, generation.buffers()::keepReserve, selection::reset)));
  }

  private void initMark() {
    stage = "Mark";
    usedAtStart = usedBytes();
    marking.begin();
  }

  /**
   * The little that Final Mark has left to mark hardly changes the choice. No evacuated region
   * comes back before the cycle's end, so the copies must fit beside new objects.
   */
  private void chooseCollectionSet() {
    RegionSpace space = space();
    int free = space.freeRegions() + selection.deadRegions();
    int regions = Math.min(free, Math.max(space.reserveRegions(), (free + 1) / 2));
    double liveBytesPerRegion = (double) space.regionSize() / COPY_WASTE;
    bytesToCopy = selection.choose((long) (regions * liveBytesPerRegion));
    regionsForCopies = (int) Math.ceil((double) bytesToCopy / liveBytesPerRegion);
    String what = "evacuate " + set.size() + " regions with " + (bytesToCopy >> 10) + "K live";
    cycle.collection().decide(what, regions + " of " + free + " free regions may take copies");
  }

  private void finalMark() {
    allocatedWhileMarking = usedBytes() - usedAtStart;
    if (!marking.tryEnd()) {
      cycle.continueAt(MARKING);
      return;
    }
    stage = "Evacuation";
    // Regions that mutators take from here on get no old address, and need no updating.
    closeRegion();
    births().tick();
    evacuator.begin();
    if (cycle.hasOwnThread()) {
      pacer.unmeasuredWorkStarted();
    }
  }

  private void keepRoomForCopies() {
    int taken = space().count(RegionKinds.SURVIVOR);
    generation.buffers().keep(Math.max(regionsForCopies - taken, space().reserveRegions()));
    workedBefore = gang.workedBytes();
    long work = marking.regions().markedBytes() + allocatedWhileMarking + COPY_COST * bytesToCopy;
    if (set.size() > 0) {
      pacer.workStarted(work);
    }
  }

  private long evacuate(int worker, int number) {
    long region = set.get(number);
    emptied[space().indexOf(region)] = evacuator.evacuateRegion(worker, region);
    return COPY_COST * space().table().liveBytes(region);
  }

  /** No mutator is left halfway through a copy, so the survivor regions can be walked. */
  private void initUpdate() {
    stage = "Update Refs";
    generation.buffers().retire();
    marking.regions().conclude();
    if (set.size() == 0) {
      if (context.world().cause().isEmpty()) {
        context.world().rename("Final Roots", "");
      }
      endEvacuation();
      cycle.continueAt(RESET);
    }
  }

  private long update(int worker, int index) {
    return emptied[index] ? 0 : updater.updateRegion(space().regionAt(index));
  }

  /** No mutator is left halfway through a barrier, with an old address in hand. */
  private void finalUpdate() {
    context.world().verify("when references had been updated", updater);
    endEvacuation();
  }

  private void endEvacuation() {
    evacuator.copying().setActive(false);
    pacer.workEnded();
  }

  private long free(int worker, int number) {
    long region = set.get(number);
    int index = space().indexOf(region);
    evacuator.release(region, emptied[index], cycle.collection());
    emptied[index] = false;
    return Header.BYTES;
  }

  private boolean paced(Slice slice, int pieces, Gang.Piece piece) {
    boolean done = gang.share(slice, pieces, piece);
    pacer.progressed(gang.workedBytes() - workedBefore);
    return done;
  }

  private boolean degenerate(Allocation request, String cause) {
    return request.retryAfter(DEGENERATED, cause, cycle::finishInPause);
  }

  @Override
  public void collectAll() {
    if (cycle.isUnderWay()) {
      cycle.finishInPause();
    }
    cycle.abandon();
    marking.compact();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return findRoom(request) && request.grant(false);
  }

  @Override
  protected int keptRegions() {
    return generation.buffers().keptRegions();
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    generation.buffers().makeParsable();
    space().forEachObject(visitor);
  }

  @Override
  public boolean makeRoom(Allocation request) {
    return (cycle.isUnderWay() && degenerate(request, stage))
        // A cycle that began earlier frees nothing that has died since.
        || degenerate(request, "Outside of Cycle")
        || request.retryAfter(Collection.FULL, Collection.ALLOCATION_FAILURE, this::collectAll);
  }

  @Override
  public void cycleRequested(GcThread caller, String cause) {
    cycle.runFresh(caller);
  }

  @Override
  public void beforeAllocation(Allocation request) {
    if (cycle.hasOwnThread() && cycle.nextStep() == 0) {
      // Pacing begins with the marking, and the collector thread may still be waiting for a core.
      cycle.startNow(request.thread());
    }
    pacer.beforeAllocation(cycle, request.thread());
  }

  @Override
  public long resolve(long reference) {
    return evacuator.resolve(reference);
  }
}
