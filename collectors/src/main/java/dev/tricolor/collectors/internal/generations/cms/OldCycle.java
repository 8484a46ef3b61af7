package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.YoungGeneration;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.trace.Marker;
import java.util.ArrayList;
import java.util.List;

/** The concurrent collection of the old generation: its phases, and when they run. */
final class OldCycle {
  private final Context context;
  private final FreeListSpace space;
  private final Marker marker;
  private final OldMarking marking;
  private final Preclean preclean;
  private final AbortablePreclean abortable;
  private final Sweeper sweeper;
  private final DutyCycle duty;
  private final Alarm alarm;

  private final Initiation initiation;
  private final Cycle cycle;

  OldCycle(
      Context context,
      FreeListSpace space,
      YoungGeneration young,
      ModifiedCards modified,
      Marker marker,
      OldMarking marking,
      Gang gang) {
    Layout layout = modified.layout();
    this.context = context;
    this.space = space;
    this.marker = marker;
    this.marking = marking;

    this.initiation = new Initiation(context, space, young);
    this.alarm = new Alarm(context);
    this.preclean = new Preclean(context.memory(), modified, marker);
    this.abortable =
        new AbortablePreclean(context, layout, preclean, alarm, initiation::isRunningOut);
    this.sweeper = new Sweeper(context, layout, space, marker.marks(), modified.crossings());
    this.duty = new DutyCycle(context, layout);
    this.cycle = new Cycle(context, gang, steps(modified.cards().isCleanedConcurrently()));
    cycle.restWith(this::rest);
  }

  private List<Step> steps(boolean precleans) {
    List<Step> steps = new ArrayList<>();
    steps.add(Step.pause("Initial Mark", this::initialMark));
    steps.add(Step.concurrently(Step.Kind.MARK, "Mark", duty.timed(slice -> marker.drain(slice))));
    if (precleans) {
      steps.add(
          Step.concurrently(
              Step.Kind.PRECLEAN, "Preclean", preclean::beginPass, duty.timed(this::preclean)));
      steps.add(
          Step.concurrently(
              Step.Kind.PRECLEAN, "Abortable Preclean", abortable::begin, this::awaitRemark));
    }
    steps.add(Step.pause("Remark", this::remark));
    steps.add(Step.concurrently(Step.Kind.SWEEP, "Sweep", sweeper::begin, duty.timed(this::sweep)));
    steps.add(Step.concurrently(Step.Kind.OTHER, "Reset", this::reset));
    return steps;
  }

  private void initialMark() {
    initiation.markingStarted(cycle.collection(), alarm.isUrgent());
    space.beginMarking();
    marking.initialMark();
  }

  private boolean preclean(Slice slice) {
    boolean done = preclean.advance(slice);
    if (done) {
      cycle.collection().sum("precleanedCards", (double) preclean.cards());
    }
    return done;
  }

  private boolean awaitRemark(Slice slice) {
    return abortable.advance(slice, cycle.collection());
  }

  private void remark() {
    marking.remark();
    initiation.markingEnded();
    space.beginSweep();
  }

  private boolean sweep(Slice slice) {
    return sweeper.sweep(slice, cycle.collection());
  }

  private boolean reset(Slice slice) {
    boolean done = sweeper.reset(slice);
    if (done) {
      duty.cycleEnded();
    }
    return done;
  }

  /** Returns when a fresh cycle has ended. A safepoint. */
  void run(GcThread caller) {
    alarm.urgently(() -> cycle.runFresh(caller));
  }

  /** Without a collector thread, each slow allocation does a slice. A safepoint. */
  void beforeAllocation(GcThread self) {
    if (!cycle.hasOwnThread() && !cycle.isIdle() && duty.isOn()) {
      cycle.assist(self, cycle.sliceBytes());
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

  private void rest(GcThread self) {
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
