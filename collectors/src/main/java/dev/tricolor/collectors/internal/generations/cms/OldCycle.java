package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.YoungGeneration;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.runtime.internal.thread.Participant;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.ArrayList;
import java.util.List;

/** The concurrent collection of the old generation: its phases, and when they run. */
final class OldCycle {
  private final Machine machine;
  private final FreeListSpace space;
  private final Marker marker;
  private final OldMarking marking;
  private final Preclean preclean;
  private final AbortablePreclean abortable;
  private final Sweeper sweeper;
  private final DutyCycle duty;
  private final Alarm alarm;
  private final int workers;
  private final Initiation initiation;
  private final Cycle cycle;

  /** With no workers, mutators do the concurrent work in slices. */
  OldCycle(
      Machine machine,
      FreeListSpace space,
      YoungGeneration young,
      ModifiedCards modified,
      Marker marker,
      OldMarking marking,
      int workers) {
    Layout layout = modified.layout();
    this.machine = machine;
    this.space = space;
    this.marker = marker;
    this.marking = marking;
    this.workers = Math.max(1, workers);
    this.initiation = new Initiation(machine, space, young);
    this.alarm = new Alarm(machine);
    this.preclean = new Preclean(machine.memory(), modified, marker, this.workers);
    this.abortable =
        new AbortablePreclean(machine, layout, preclean, alarm, initiation::isRunningOut);
    this.sweeper = new Sweeper(machine, layout, space, marker.marks(), modified.crossings());
    this.duty = new DutyCycle(machine, layout);
    this.cycle = new Cycle(machine, workers > 0, steps(modified.cards().isCleanedConcurrently()));
  }

  private List<Step> steps(boolean precleans) {
    List<Step> steps = new ArrayList<>();
    steps.add(Step.pause("Initial Mark", this::initialMark));
    steps.add(Step.concurrently("Mark", duty.timed(slice -> marker.drain(workers, slice))));
    if (precleans) {
      steps.add(Step.concurrently("Preclean", preclean::beginPass, duty.timed(this::preclean)));
      steps.add(Step.concurrently("Abortable Preclean", abortable::begin, this::awaitRemark));
    }
    steps.add(Step.pause("Remark", this::remark));
    steps.add(Step.concurrently("Sweep", sweeper::begin, duty.timed(this::sweep)));
    steps.add(Step.concurrently("Reset", this::reset));
    return steps;
  }

  private void initialMark() {
    initiation.markingStarted(cycle.id(), alarm.isUrgent());
    space.beginMarking();
    marking.initialMark();
  }

  private boolean preclean(Slice slice) {
    boolean done = preclean.advance(slice);
    if (done) {
      machine.events().sum(cycle.id(), "precleanedCards", (double) preclean.cards());
    }
    return done;
  }

  private boolean awaitRemark(Slice slice) {
    return abortable.advance(slice, cycle.id());
  }

  private void remark() {
    marking.remark();
    initiation.markingEnded();
    space.beginSweep();
  }

  private boolean sweep(Slice slice) {
    return sweeper.sweep(slice, cycle.id());
  }

  private boolean reset(Slice slice) {
    boolean done = sweeper.reset(slice);
    if (done) {
      duty.cycleEnded();
    }
    return done;
  }

  void start() {
    cycle.start(this::rest);
  }

  /** Returns when a fresh cycle has ended. A safepoint. */
  void run(Participant caller) {
    alarm.urgently(() -> cycle.runFresh(caller));
  }

  /** Without a collector thread, each slow allocation does a slice. A safepoint. */
  void beforeAllocation(Participant self) {
    if (!cycle.hasOwnThread() && !cycle.isIdle() && duty.isOn()) {
      long start = machine.threads().now();
      cycle.advance(self, cycle.sliceBytes());
      machine.events().stall("Incremental Work", start);
    }
  }

  void allocatedYoung(Span span) {
    if ((covers(span, abortable.target()) || covers(span, duty.start())) && !cycle.isIdle()) {
      alarm.ring();
    }
  }

  /** After promotion or direct allocation. */
  void oldGrew() {
    if (!cycle.isIdle()) {
      alarm.ring();
    } else if (initiation.isDue()) {
      cycle.request();
    }
  }

  void afterYoung(long promotedBytes) {
    abortable.edenEmptied();
    duty.afterYoung(promotedBytes, space.freeBytes());
    oldGrew();
  }

  /** In a pause, before a compaction. */
  void abandon(boolean tooSlow) {
    if (tooSlow) {
      duty.cycleFailed();
      initiation.cycleFailed();
    }
    marking.abandon(cycle.isUnderWay());
    abortable.edenEmptied();
    cycle.abandon();
    alarm.ring();
  }

  private void rest(Participant self) {
    abortable.rest(self);
    // Each ring buys one slice at least, so a turn that is shorter than a buffer is not missed.
    if (!duty.isOn() && !alarm.isUrgent() && !cycle.isIdle()) {
      alarm.sleep(self);
    }
  }

  private static boolean covers(Span span, long address) {
    return span.start() <= address && address <= span.end();
  }
}
