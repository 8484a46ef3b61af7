package dev.tricolor.collectors.internal.sweeping.concurrent;

import dev.tricolor.barrier.Marking;
import dev.tricolor.barrier.Protocol;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.ConcurrentMarking;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Causes;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.Workers;
import dev.tricolor.runtime.internal.world.World;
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
          "when frames are scanned; the default is what the barrier declares");
  private static final Setting<Protocol.NewObjects> NEW_OBJECTS =
      Setting.choice(
          "new-objects",
          Protocol.NewObjects.class,
          "their colour during marking; the default is what the barrier declares");

  private final Machine machine;
  private final World world;
  private final int pauseWorkers;
  private final int concurrentWorkers;
  private final Gang gang;
  private final MarkBits marks;
  private final ConcurrentMarking marking;
  private final Marker marker;
  private final MarkSweepSpace space;
  private final Pacer pacer;
  private final Protocol.Roots roots;
  private final boolean allocatesBlack;
  private final Cycle cycle;

  ConcurrentMarkSweep(Machine machine) {
    this.machine = machine;
    this.world = machine.world();
    this.pauseWorkers = Workers.inPauses(machine.settings());
    this.concurrentWorkers = Workers.concurrent(machine.settings());
    this.gang =
        new Gang(machine.arena(), machine.threads(), Math.max(pauseWorkers, concurrentWorkers));
    this.marks = MarkBits.reserve(machine);
    this.marking = ConcurrentMarking.reserve(machine, marks);
    this.marker = new Marker(machine, gang, marks);
    this.space = new MarkSweepSpace(machine, marks);
    this.pacer = new Pacer(machine, space.capacity());
    Protocol declared = machine.bindBarriers(new Parts().offer(Marking.class, marking)).protocol();
    this.roots = machine.settings().get(ROOTS, declared.roots());
    this.allocatesBlack =
        machine.settings().get(NEW_OBJECTS, declared.newObjects()) == Protocol.NewObjects.BLACK;
    this.cycle = new Cycle(machine, concurrentWorkers > 0, steps());
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    steps.add(Step.pause("Initial Mark", this::startMarking));
    if (roots == Protocol.Roots.PER_THREAD) {
      steps.add(Step.handshake(marker::shadeRoots));
    }
    steps.add(Step.concurrently("Mark", this::mark));
    // Flushing the mutators, and tracing from what they held back, leaves little for the remark.
    steps.add(Step.handshake(machine::flush));
    steps.add(Step.concurrently("Preclean", () -> marking.takeRegreyed(marker), this::mark));
    steps.add(Step.pause("Remark", this::finishMarking));
    steps.add(Step.concurrently("Sweep", space::sweep));
    return steps;
  }

  private void startMarking() {
    marker.begin(machine.heap().end());
    marking.setActive(true);
    pacer.markingStarted();
    if (roots == Protocol.Roots.PER_THREAD) {
      marker.shadeGlobalRoots();
    } else {
      marker.shadeRoots();
    }
  }

  private boolean mark(Slice slice) {
    marking.takeShaded(marker);
    boolean done =
        marker.drain(world.isStopped() ? pauseWorkers : Math.max(1, concurrentWorkers), slice);
    pacer.progressed(marker.markedBytes());
    return done;
  }

  private void finishMarking() {
    marking.takeShaded(marker);
    marking.takeRegreyed(marker);
    if (roots == Protocol.Roots.RESCAN) {
      marker.shadeRoots();
    }
    marker.finish(pauseWorkers).ifPresent(this::reportFloatingGarbage);
    marking.setActive(false);
    pacer.markingEnded(cycle.id(), marker.markedBytes());
    space.beginSweep();
  }

  private void reportFloatingGarbage(long reachableBytes) {
    long marked = marks.bits().bytesSet(machine.heap().start(), machine.heap().end());
    machine.events().mean(cycle.id(), "floatingGarbageBytes", (double) (marked - reachableBytes));
  }

  @Override
  public void start() {
    gang.start();
    cycle.start();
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
  public boolean collectFor(Allocation request) {
    return world.exclusively(
        request.thread().participant(),
        () ->
            tryAllocate(request)
                || (cycle.isUnderWay()
                    && world.collectFor(
                        request, World.FULL, Causes.CONCURRENT_MODE_FAILURE, cycle::finishInPause))
                || world.collectFor(
                    request, World.FULL, Causes.ALLOCATION_FAILURE, this::collectFresh));
  }

  @Override
  public void collect(MutatorThread caller, Collect kind, String cause) {
    if (kind == Collect.FULL) {
      world.collect(caller, World.FULL, cause, this::collectFresh);
    } else {
      cycle.runFresh(caller.participant());
    }
  }

  private void collectFresh() {
    if (cycle.isUnderWay()) {
      cycle.finishInPause();
    }
    cycle.finishInPause();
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
