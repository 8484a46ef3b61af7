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
  private static final long WHOLE_STEP = 1L << 40;

  /** One for each concurrent step of each of the collector's cycles. */
  public static List<CycleStepper> all(Machine machine) {
    return machine.registered(Cycle.class).stream().flatMap(CycleStepper::allOf).toList();
  }

  /** One for each cycle that has a step of this kind, at the first such step. */
  public static List<CycleStepper> first(Machine machine, Step.Kind kind) {
    return machine.registered(Cycle.class).stream()
        .flatMap(cycle -> allOf(cycle).filter(each -> each.kind() == kind).limit(1))
        .toList();
  }

  private static Stream<CycleStepper> allOf(Cycle cycle) {
    return IntStream.range(0, cycle.steps().size())
        .filter(step -> cycle.steps().get(step).isConcurrent())
        .mapToObj(step -> new CycleStepper(cycle, step));
  }

  public Step.Kind kind() {
    return cycle.steps().get(step).kind();
  }

  /** Starts a fresh cycle, and stops before its first concurrent step. */
  public void begin(Mutator driver) {
    finish(driver);
    cycle.request();
    runTo(allOf(cycle).findFirst().orElseThrow().step, driver);
  }

  /** Runs the steps before this one. */
  public void approach(Mutator driver) {
    runTo(step, driver);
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
