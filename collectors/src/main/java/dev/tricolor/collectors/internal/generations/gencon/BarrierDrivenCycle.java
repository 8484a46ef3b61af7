package dev.tricolor.collectors.internal.generations.gencon;

import dev.tricolor.collectors.internal.generations.freelist.OldCollector;
import dev.tricolor.collectors.internal.generations.freelist.OldGeneration;
import dev.tricolor.collectors.internal.generations.freelist.Sweeper;
import dev.tricolor.collectors.internal.marking.BarrierDrivenMarking;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * Marks and sweeps the old generation beside the mutators, while young collections go on. To the
 * marker and the barriers every young object is black: the first pause shades what it points to,
 * and from then on its stores pass the barriers as an old object's do.
 */
final class BarrierDrivenCycle implements OldCollector {
  private final OldGeneration old;
  private final BarrierDrivenMarking marking;
  private final Cycle cycle;

  BarrierDrivenCycle(OldGeneration old) {
    this.old = old;
    this.marking =
        new BarrierDrivenMarking(old.context(), old.marker(), old.layout().oldScope(), old.parts());
    this.cycle = new Cycle(old.context(), old.gang(), steps());
  }

  private List<Step> steps() {
    Sweeper sweeper = old.sweeper();
    List<Step> steps = new ArrayList<>();
    steps.add(Step.pause("Initial Mark", this::startMarking));
    steps.addAll(marking.concurrentSteps(marking::mark));
    steps.add(Step.pause("Remark", this::finishMarking));
    steps.add(Step.concurrently(Step.Kind.SWEEP, "Sweep", sweeper::sweep));
    steps.add(Step.concurrently(Step.Kind.OTHER, "Reset", sweeper::reset));
    return steps;
  }

  private void startMarking() {
    old.beginMarking();
    marking.start();
    shadeFromYoung();
  }

  private void finishMarking() {
    // A snapshot needs no second look, and one would hide the faults of its barrier.
    if (!marking.isSnapshot()) {
      shadeFromYoung();
    }
    marking.finish();
    old.beginSweep();
  }

  private void shadeFromYoung() {
    old.marker().shadeInParallel(old.youngRoots().shading());
  }

  @Override
  public Cycle cycle() {
    return cycle;
  }

  @Override
  public boolean needsInitialisingStores() {
    return old.space().isMarking();
  }

  @Override
  public void allocatedOld(Span object) {
    if (marking.allocatesBlack()) {
      old.marker().marks().markRange(object.start(), object.end());
    }
  }

  /** A barrier may have asked for a rescan of a young object, whose address is about to change. */
  @Override
  public void beforeEvacuation() {
    marking.takeRegreyed();
  }

  /** It turns grey, since the last pause no longer finds it among the young objects. */
  @Override
  public void promoted(long object, long bytes) {
    ObjectModel objects = old.context().objects();
    if (objects.startOf(object) < objects.endOf(object)) {
      marking.regrey(object);
    }
  }

  @Override
  public void afterYoung(long promotedBytes) {
    marking.takeRegreyed();
  }

  @Override
  public void abandon(boolean tooSlow) {
    marking.abandon();
  }
}
