package dev.tricolor.stress.internal.rig;

import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a collector's own concurrent cycle around one of its steps, in turns of a mutator. */
public record CycleStepper(Cycle cycle, int step) {
  public static final long WHOLE_STEP = 1L << 40;

  /** One for each concurrent step of each of the collector's cycles. */
  public static List<CycleStepper> all(Machine machine) {
    return machine.registered(Cycle.class).stream()
        .flatMap(CycleStepper::allOf)
        .filter(CycleStepper::isConcurrent)
        .toList();
  }

  /** One for each cycle that has a step of this kind, at the first such step. */
  public static List<CycleStepper> first(Machine machine, Step.Kind kind) {
    return machine.registered(Cycle.class).stream()
        .flatMap(cycle -> allOf(cycle).filter(each -> each.kind() == kind).limit(1))
        .toList();
  }

  private static Stream<CycleStepper> allOf(Cycle cycle) {
    return IntStream.range(0, cycle.steps().size()).mapToObj(step -> new CycleStepper(cycle, step));
  }

  public Step.Kind kind() {
    return cycle.steps().get(step).kind();
  }

  public boolean isConcurrent() {
    return cycle.steps().get(step).isConcurrent();
  }

  /** This step, and those after it in its cycle. */
  public Stream<CycleStepper> fromHere() {
    return allOf(cycle).skip(step);
  }

  /** Starts a fresh cycle, and stops before its first concurrent step, or this one if sooner. */
  public void begin(Mutator driver) {
    finish(driver);
    cycle.request();
    runTo(
        allOf(cycle).limit(step).filter(CycleStepper::isConcurrent).findFirst().orElse(this).step,
        driver);
  }

  /** Runs the steps before this one. */
  public void approach(Mutator driver) {
    runTo(step, driver);
  }

  /** In the driver's turn: runs a slice of this step. False if the cycle is past the step. */
  public boolean advance(Mutator driver, long bytes) {
    if (isNext()) {
      cycle.advance(((MutatorThread) driver).participant(), bytes);
    }
    return isNext();
  }

  /** Whether the cycle is at this step. */
  public boolean isNext() {
    return cycle.nextStep() == step;
  }

  /** Runs up to the end of this step. */
  public void pass(Mutator driver) {
    runTo(step + 1, driver);
  }

  public void finish(Mutator driver) {
    runTo(Integer.MAX_VALUE, driver);
  }

  /** The driver waits in a safe region between calls. */
  private void runTo(int next, Mutator driver) {
    Rig.run(
        driver,
        () -> {
          while (!cycle.isIdle() && cycle.nextStep() < next) {
            cycle.advance(((MutatorThread) driver).participant(), WHOLE_STEP);
          }
        });
  }
}
