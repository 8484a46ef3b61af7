package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.barrier.CoalescingBarrier;
import dev.tricolor.barrier.CountedSlots;
import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Barriers;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.LineSpace;
import dev.tricolor.gc.trace.MarkBits;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.agrona.collections.LongArrayList;

/**
 * LXR. The time from one pause to the next is an epoch: the pause does the increments and frees the
 * young garbage, and the decrements follow beside the mutators. Now and then a trace runs through
 * several epochs, in the time that their decrements leave.
 */
final class CountingImmix implements Collector {
  private static final String PAUSE = "Young (RefCount)";
  private static final String DEGENERATED = "Degenerated GC";

  private final Context context;
  private final World world;
  private final LineSpace space;
  private final MatureTables tables;
  private final BackupTrace backup;
  private final Increments.Written written;
  private final CoalescingBarrier barrier;
  private final Increments increments;
  private final Decrements.Batch due =
      new Decrements.Batch(new LongArrayList(), new LongArrayList());
  private final Decrements decrements;
  private final MatureEvacuation defragmentation;
  private final SurvivalTrigger trigger;
  private final Cycle epoch;
  private final Cycle trace;

  /** Whether a full collection is in progress. */
  private boolean urgent;

  /**
   * The next block that the epoch's sweep looks at. It passes from one slice's runner to the next.
   */
  private long swept;

  CountingImmix(Context context) {
    this.context = context;
    this.world = context.world();
    Gang gang = Gang.forCycles(context);
    MarkBits mature = MarkBits.reserve(context);
    this.space = new LineSpace(context, gang, mature);
    this.tables = MatureTables.reserve(context, mature, space.blockSize());
    this.backup = new BackupTrace(context, gang, space, tables);
    this.written = Increments.Written.reserve(context);
    this.barrier = bindBarrier();
    CopyBlocks copies = new CopyBlocks(space, tables, barrier);
    this.increments = new Increments(context, gang, copies, written);
    this.decrements =
        Decrements.create(context, new Decrements.Wiring(tables, due, backup.marker()));
    this.defragmentation = new MatureEvacuation(context, gang, copies);
    this.trigger = new SurvivalTrigger(context, space);
    // The two never run a slice at the same time, so they can share the gang and the marker.
    this.epoch = new Cycle(context, gang, "decrementer", epochSteps());
    this.trace = new Cycle(context, gang, "tracer", traceSteps());
  }

  private List<Step> epochSteps() {
    return List.of(
        Step.pause(PAUSE, this::count),
        Step.concurrently(Step.Kind.OTHER, "Decrements", decrements::run),
        Step.concurrently(Step.Kind.SWEEP, "Sweep", this::beginSweep, this::sweep));
  }

  private List<Step> traceSteps() {
    return Stream.of(
            Step.pause("Initial Mark", this::initialMark),
            Step.concurrently(Step.Kind.MARK, "Mark", this::mark),
            // What the mutators have held back may lead to much, and is better traced beside them.
            Step.handshake(),
            Step.concurrently(Step.Kind.MARK, "Mark Flushed", this::mark),
            Step.pause("Remark", this::remark),
            Step.concurrently(
                Step.Kind.SWEEP,
                "Sweep Unmarked",
                slice -> backup.sweep(slice, trace.collection())),
            Step.concurrently(Step.Kind.OTHER, "Reset Marks", trigger::traceEnded, backup::reset))
        .map(step -> step.onlyWhile(() -> !epoch.isUnderWay(), () -> epoch))
        .toList();
  }

  private void count() {
    countSlots();
    countRoots();
  }

  private void initialMark() {
    count();
    defragmentation.choose(urgent);
    backup.start();
    epoch.beginInPause();
  }

  private boolean mark(Slice slice) {
    return backup.mark(slice, written.oldValues(), due);
  }

  private void remark() {
    countSlots();
    world.phase("Finish Marking", () -> backup.finish(due));
    world.phase("Evacuate", () -> defragmentation.evacuate(due));
    countRoots();
    epoch.beginInPause();
  }

  private void countSlots() {
    backup.takeLogged();
    world.phase("Increments", () -> increments.countSlots(due));
    world.phase("Sweep Young", () -> trigger.survived(space.sweepTaken(), world.collection()));
  }

  private void countRoots() {
    increments.countRoots();
    decrements.begin(backup.part().isActive());
    world.verify("after the increments", new CountCheck(tables.counts()));
  }

  private void beginSweep() {
    epoch.collection().sum("freedByCountBytes", (double) decrements.freedBytes());
    swept = space.range().start();
  }

  private boolean sweep(Slice slice) {
    long end = space.range().end();
    for (long work = 0; !slice.isOver(work); work += Math.max(8, space.blockSize() / 16)) {
      swept = tables.unswept().nextSet(swept, end);
      if (swept == end) {
        return true;
      }
      tables.unswept().clear(swept, swept + space.blockSize());
      space.sweepBlock(swept);
    }
    return false;
  }

  private CoalescingBarrier bindBarrier() {
    Barriers barriers =
        context.bindBarriers(
            new Parts().offer(CountedSlots.class, written).offer(Marking.class, backup.part()));
    List<CoalescingBarrier> coalescing = barriers.ofType(CoalescingBarrier.class);
    if (coalescing.size() != 1) {
      throw new BadInputException(
          "collector %s needs exactly one CoalescingBarrier, such as 'field-coalescing'"
              .formatted(context.name()));
    } else if (!barriers.protocol().equals(Protocol.SNAPSHOT)) {
      throw new BadInputException(
          "collector %s marks a snapshot: it scans roots once and allocates black, which a barrier does not allow"
              .formatted(context.name()));
    }
    return coalescing.get(0);
  }

  /** A pause waits for the last one's decrements, for as long as there is room. */
  @Override
  public void beforeAllocation(Allocation request) {
    GcThread mutator = request.thread();
    if (epoch.isIdle() && trigger.isPauseDue()) {
      (trace.isIdle() && trigger.isTraceDue() ? trace : epoch).startNow(mutator);
    } else if (!epoch.isIdle()) {
      epoch.assist(mutator, 4 * epoch.sliceBytes());
    } else {
      trace.assist(mutator, trace.sliceBytes());
    }
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    if (!space.allocate(request)) {
      return false;
    }
    Span span = request.span();
    barrier.uncounted(span.start(), span.end());
    trigger.allocated(span.end() - span.start());
    return request.grant(true);
  }

  /** The blocks that one full collection frees are room for the next to evacuate into. */
  @Override
  public boolean makeRoom(Allocation request) {
    String cause = Collection.ALLOCATION_FAILURE;
    if (request.retryAfter(PAUSE, cause, epoch::runFreshInPause)) {
      if (trigger.isTraceDue()) {
        trace.request();
      }
      return true;
    }
    return (trace.isUnderWay() && request.retryAfter(DEGENERATED, cause, trace::finishInPause))
        || request.retryAfter(Collection.FULL, cause, this::collectAll)
        || request.retryAfter(Collection.FULL, cause, this::collectAll);
  }

  @Override
  public void collectAll() {
    urgent = true;
    trace.runFreshInPause();
    urgent = false;
  }

  @Override
  public void youngRequested(GcThread caller, String cause) {
    epoch.runFresh(caller);
  }

  @Override
  public void cycleRequested(GcThread caller, String cause) {
    trace.runFresh(caller);
  }

  @Override
  public void detached(GcThread mutator) {
    space.detached(mutator);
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
