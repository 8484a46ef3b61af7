package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.runtime.internal.mutator.DryRun;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Setup;
import dev.tricolor.stress.internal.rig.Rig;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One entry of {@link Races#ALL}.
 *
 * @param weight its share of the time budget
 * @param minRaced with fewer rounds in which the threads overlapped, a clean result is no pass
 * @param applies asks a heap that is measured with two workers, and has no memory
 * @param otherwise why the race is skipped where it does not apply
 */
public record RaceKind(
    String name,
    String summary,
    int weight,
    long minRaced,
    Predicate<Machine> applies,
    String otherwise,
    Function<Setup, Race> factory) {

  public boolean appliesTo(Setup setup) {
    return applies.test(DryRun.measure(Rig.withTwoWorkers(setup)));
  }
}
