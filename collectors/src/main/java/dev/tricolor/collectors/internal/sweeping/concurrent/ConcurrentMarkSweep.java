package dev.tricolor.collectors.internal.sweeping.concurrent;

import dev.tricolor.collectors.internal.marking.BarrierDrivenMarking;
import dev.tricolor.collectors.internal.sweeping.SweepingCollector;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;
import java.util.ArrayList;
import java.util.List;

/** Marks and sweeps the whole heap beside the mutators, and moves nothing. */
final class ConcurrentMarkSweep implements SweepingCollector {
  private final Context context;
  private final MarkBits marks;
  private final Marker marker;
  private final MarkSweepSpace space;
  private final Pacer pacer;
  private final BarrierDrivenMarking marking;
  private final Cycle cycle;

  ConcurrentMarkSweep(Context context) {
    this.context = context;
    Gang gang = Gang.forCycles(context);
    this.marks = MarkBits.reserve(context);
    this.marker = new Marker(context, gang, marks);
    this.space = new MarkSweepSpace(context, marks);
    this.pacer = new Pacer(context, space.capacity());
    this.marking = new BarrierDrivenMarking(context, marker, Scope.ALL, new Parts());
    this.cycle = new Cycle(context, gang, steps());
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    steps.add(Step.pause("Initial Mark", this::startMarking));
    steps.addAll(marking.concurrentSteps(this::mark));
    steps.add(Step.pause("Remark", this::finishMarking));
    steps.add(Step.concurrently(Step.Kind.SWEEP, "Sweep", space::sweep));
    return steps;
  }

  private void startMarking() {
    pacer.markingStarted();
    marking.start();
  }

  private boolean mark(Slice slice) {
    boolean done = marking.mark(slice);
    pacer.progressed(marker.markedBytes());
    return done;
  }

  private void finishMarking() {
    marking.finish().ifPresent(this::reportFloatingGarbage);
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
    if (marking.allocatesBlack()) {
      marks.markRange(span.start(), span.end());
    }
    return request.grant(false);
  }

  /** Every pause retires the buffers, so none outlives the marking in which it was made black. */
  @Override
  public void bufferRetired(long from, long to) {
    if (marking.allocatesBlack()) {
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
  public void cycleRequested(GcThread caller, String cause) {
    cycle.runFresh(caller);
  }

  @Override
  public void collectAll() {
    cycle.runFreshInPause();
  }

  @Override
  public MarkSweepSpace space() {
    return space;
  }
}
