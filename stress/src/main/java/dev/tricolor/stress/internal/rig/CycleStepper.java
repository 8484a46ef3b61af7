package dev.tricolor.stress.internal.rig;

import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Step;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs a collector's own concurrent cycle up to a chosen step, in turns of one mutator. */
public final class CycleStepper {
  private static final long WHOLE_STEP = 1L << 40;

  private final Cycle cycle;
  private final Mutator driver;
  private final int firstConcurrent;

  /** The collector must have a cycle. The driver waits in a safe region between calls. */
  public CycleStepper(Rig rig, Mutator driver) {
    this.cycle = rig.machine().registered(Cycle.class).get(0);
    this.driver = driver;
    this.firstConcurrent = concurrentSteps(rig.machine(), "").get(0);
  }

  /** The numbers of the concurrent steps whose names contain a word, in any case. */
  public static List<Integer> concurrentSteps(Machine machine, String word) {
    List<Optional<String>> names =
        machine.registered(Cycle.class).stream()
            .limit(1)
            .flatMap(cycle -> cycle.steps().stream())
            .map(step -> Optional.of(step).filter(Step::isConcurrent).map(Step::name))
            .toList();
    return IntStream.range(0, names.size())
        .filter(
            step ->
                names
                    .get(step)
                    .filter(
                        name ->
                            name.toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT)))
                    .isPresent())
        .boxed()
        .toList();
  }

  /** Starts a fresh cycle, and stops before its first concurrent step. */
  public void begin() {
    finish();
    cycle.request();
    runTo(firstConcurrent);
  }

  /** Runs the steps before this one. */
  public void runTo(int step) {
    Rig.run(
        driver,
        () -> {
          while (!cycle.isIdle() && cycle.nextStep() < step) {
            cycle.advance(((MutatorThread) driver).participant(), WHOLE_STEP);
          }
        });
  }

  public void finish() {
    runTo(Integer.MAX_VALUE);
  }
}
