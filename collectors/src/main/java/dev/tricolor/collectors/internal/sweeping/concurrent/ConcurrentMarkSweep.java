package dev.tricolor.collectors.internal.sweeping.concurrent;

import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import dev.tricolor.mutator.Collect;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Tri-colour mark-sweep beside the mutators. The barrier, with its {@link Protocol}, is what keeps
 * mutators from hiding a white object behind a black one; this class is sound only if they are.
 */
final class ConcurrentMarkSweep implements Collector {
  private static final Setting<Protocol.Roots> ROOTS =
      Setting.choice(
              "roots",
              Protocol.Roots.class,
              "when frames are scanned; the default is what the barrier declares")
          .with(Setting.Hint.NEVER_VARIED);
  private static final Setting<Protocol.NewObjects> NEW_OBJECTS =
      Setting.choice(
              "new-objects",
              Protocol.NewObjects.class,
              "their colour during marking; the default is what the barrier declares")
          .with(Setting.Hint.NEVER_VARIED);

  private final Context context;
  private final World world;

  private final MarkBits marks;
  private final ConcurrentMarking marking;
  private final Marker marker;
  private final MarkSweepSpace space;
  private final Pacer pacer;
  private final Protocol.Roots roots;
  private final boolean allocatesBlack;
  private final Cycle cycle;

  ConcurrentMarkSweep(Context context) {
    this.context = context;
    this.world = context.world();
    Gang gang = Gang.forCycles(context);
    this.marks = MarkBits.reserve(context);
    this.marking = new ConcurrentMarking(context, marks, Scope.ALL);
    this.marker = new Marker(context, gang, marks);
    this.space = new MarkSweepSpace(context, marks);
    this.pacer = new Pacer(context, space.capacity());
    Protocol declared =
        context.bindBarriers(new Parts().offer(Marking.class, marking.part())).protocol();
    this.roots = context.settings().get(ROOTS, declared.roots());
    this.allocatesBlack =
        context.settings().get(NEW_OBJECTS, declared.newObjects()) == Protocol.NewObjects.BLACK;
    this.cycle = new Cycle(context, gang, steps());
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    steps.add(Step.pause("Initial Mark", this::startMarking));
    if (roots == Protocol.Roots.PER_THREAD) {
      steps.add(Step.handshake(mutator -> context.roots().updateThread(mutator, marker.leader())));
    }
    steps.add(Step.concurrently(Step.Kind.MARK, "Mark", this::mark));
    // Flushing the mutators, and tracing from what they held back, leaves little for the remark.
    steps.add(Step.handshake());
    steps.add(
        Step.concurrently(
            Step.Kind.MARK, "Preclean", () -> marking.takeRegreyed(marker::rescan), this::mark));
    steps.add(Step.pause("Remark", this::finishMarking));
    steps.add(Step.concurrently(Step.Kind.SWEEP, "Sweep", space::sweep));
    return steps;
  }

  private void startMarking() {
    marking.start(marker);
    pacer.markingStarted();
    if (roots == Protocol.Roots.PER_THREAD) {
      context.roots().updateGlobal(marker.leader());
    } else {
      marker.shadeRoots();
    }
  }

  private boolean mark(Slice slice) {
    marking.takeShaded(marker::shade);
    boolean done = marker.drain(slice);
    pacer.progressed(marker.markedBytes());
    return done;
  }

  private void finishMarking() {
    marking.takeShaded(marker::shade);
    marking.takeRegreyed(marker::rescan);
    if (roots == Protocol.Roots.RESCAN) {
      marker.shadeRoots();
    }
    marker.finish().ifPresent(this::reportFloatingGarbage);
    marking.end();
    pacer.markingEnded(marker.markedBytes());
    space.beginSweep();
  }

  private void reportFloatingGarbage(long reachableBytes) {
    long marked = marks.bits().bytesSet(context.heap().start(), context.heap().end());
    cycle.collection().mean("floatingGarbageBytes", (double) (marked - reachableBytes));
  }

  @Override
  public void beforeAllocation(Allocation request) {
    pacer.beforeAllocation(cycle, request.thread());
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    Span span = request.span();
    if (!space.allocate(request.bytes(), request.desiredBytes(), span)) {
      return false;
    }
    if (allocatesBlack && marking.isActive()) {
      marks.markRange(span.start(), span.end());
    }
    return request.grant(false);
  }

  /** Every pause retires the buffers, so none outlives the marking in which it was made black. */
  @Override
  public void bufferRetired(long from, long to) {
    if (allocatesBlack && marking.isActive()) {
      marks.clear(from, to);
    }
    space.giveBack(from, to);
  }

  /**
   * The fallback: finish the cycle in a pause and, if floating garbage is in the way, run another.
   */
  @Override
  public boolean makeRoom(Allocation request) {
    return (cycle.isUnderWay()
            && request.retryAfter(
                Collection.FULL, Collection.CONCURRENT_MODE_FAILURE, cycle::finishInPause))
        || request.retryAfter(Collection.FULL, Collection.ALLOCATION_FAILURE, this::collectAll);
  }

  @Override
  public void collect(GcThread caller, Collect kind, String cause) {
    if (kind == Collect.FULL) {
      world.collect(caller, Collection.FULL, cause, this::collectAll);
    } else {
      cycle.runFresh(caller);
    }
  }

  @Override
  public void collectAll() {
    cycle.runFreshInPause();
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
