package dev.tricolor.stress.internal.jcstress.race;

import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.rig.Subject;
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
    Factory factory) {
  /** Builds a race and its heap. */
  public interface Factory {
    Race create(Subject subject, boolean specialize);
  }

  public boolean appliesTo(Subject subject) {
    return applies.test(subject.with(Subject.PAUSE_WORKERS, "2").measure());
  }
}
