package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.barrier.RememberingBarrier;
import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.freelist.OldCollector;
import dev.tricolor.collectors.internal.generations.freelist.OldGeneration;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Barriers;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Precleaning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The concurrent collection of the old generation: its phases, and when they run. */
final class OldCycle implements OldCollector {
  private final OldGeneration old;
  private final ModUnion modUnion;
  private final OldMarking marking;
  private final Preclean preclean;
  private final AbortablePreclean abortable;
  private final DutyCycle duty;
  private final Alarm alarm;
  private final Cycle cycle;

  OldCycle(OldGeneration old) {
    Context context = old.context();
    Layout layout = old.layout();
    bindBarriers(context, old.parts());
    this.old = old;
    this.modUnion = ModUnion.reserve(context, old.cards());
    MarkBits marks = old.marker().marks();
    ModifiedCards modified =
        new ModifiedCards(context.objects(), layout, marks, old.crossings(), old.cards(), modUnion);
    this.marking = new OldMarking(old, modified);
    this.alarm = new Alarm(context, old.initiation());
    this.preclean = new Preclean(context.memory(), modified, old.marker());
    this.abortable = new AbortablePreclean(context, layout, preclean, alarm, old.initiation());
    this.duty = new DutyCycle(context, layout);
    this.cycle = new Cycle(context, old.gang(), steps(old.cards().isCleanedConcurrently()));
    cycle.restWith(this::rest);
    Machine.of(context)
        .register(new Precleaning(preclean::visitCardOf, marking::rescanAll, marks.bits()));
  }

  private static void bindBarriers(Context context, Parts parts) {
    Barriers barriers = context.bindBarriers(parts);
    List<String> remembering = barriers.namesOf(RememberingBarrier.class);
    if (!remembering.isEmpty() && !barriers.take(CardTable.class)) {
      throw new BadInputException(
          "barrier "
              + remembering.get(0)
              + " serves only young collections, but the marker of cms must find every written old"
              + " slot in the card table; add a barrier that marks cards, as in card,"
              + remembering.get(0));
    }
  }

  private List<Step> steps(boolean precleans) {
    List<Step> steps = new ArrayList<>();
    steps.add(Step.pause("Initial Mark", marking::initialMark));
    steps.add(Step.concurrently(Step.Kind.MARK, "Mark", duty.timed(old.marker()::drain)));
    if (precleans) {
      Predicate<Slice> pass = duty.timed(slice -> preclean.advance(slice, cycle.collection()));
      Predicate<Slice> wait = slice -> abortable.advance(slice, cycle.collection());
      steps.add(Step.concurrently(Step.Kind.PRECLEAN, "Preclean", preclean::beginPass, pass));
      steps.add(
          Step.concurrently(Step.Kind.PRECLEAN, "Abortable Preclean", abortable::begin, wait));
    }
    steps.add(Step.pause("Remark", marking::remark));
    steps.add(Step.concurrently(Step.Kind.SWEEP, "Sweep", duty.timed(old.sweeper()::sweep)));
    steps.add(Step.concurrently(Step.Kind.OTHER, "Reset", this::reset));
    return steps;
  }

  private boolean reset(Slice slice) {
    boolean done = old.sweeper().reset(slice);
    if (done) {
      duty.cycleEnded();
    }
    return done;
  }

  @Override
  public Cycle cycle() {
    return cycle;
  }

  @Override
  public boolean wantsAssistance() {
    return duty.isOn();
  }

  @Override
  public void allocatedYoung(Span span) {
    if (covers(span, abortable.target()) || covers(span, duty.start())) {
      wake();
    }
  }

  /** It stays white: every store of it, or into it, passes the barrier or lands in a root. */
  @Override
  public void allocatedOld(Span object) {
    wake();
  }

  /** It is black without a scan: precleaning or the remark shades what it points to. */
  @Override
  public void promoted(long object, long bytes) {
    modUnion.add(object, object + bytes);
  }

  @Override
  public boolean readsCards() {
    return true;
  }

  @Override
  public void beforeCardsAreCleaned() {
    modUnion.keepDirty(old.layout().oldStart(), old.layout().oldEnd());
  }

  @Override
  public void afterYoung(long promotedBytes) {
    abortable.edenEmptied();
    duty.afterYoung(promotedBytes, old.space().freeBytes());
    wake();
  }

  @Override
  public void abandon(boolean tooSlow) {
    if (tooSlow) {
      duty.cycleFailed();
    }
    if (cycle.isUnderWay()) {
      modUnion.clear(old.context().heap());
    }
    abortable.edenEmptied();
    alarm.ring();
  }

  private void wake() {
    if (!cycle.isIdle()) {
      alarm.ring();
    }
  }

  private void rest(GcThread self) {
    abortable.rest(self);
    // Each ring buys one slice at least, so a turn that is shorter than a buffer is not missed.
    if (!duty.isOn() && !old.initiation().isAwaited() && !cycle.isIdle()) {
      alarm.sleep(self);
    }
  }

  private static boolean covers(Span span, long address) {
    return span.start() <= address && address <= span.end();
  }
}
