package dev.tricolor.gc.trace;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.gc.ObjectModel;
import java.util.Optional;

/**
 * The constants of the marking loop, and what holds when a marking has ended.
 *
 * @param reportsVisits false if the heap has no {@link MarkingBarrier}, so that the JIT drops the
 *     call
 */
record MarkWiring(ObjectModel objects, Marks marks, Scope scope, boolean reportsVisits, Mode mode)
    implements Invariant {
  /** What differs from one marking to the next. It changes only in pauses. */
  static final class Mode {
    boolean ignoresScope;
    MarkingBarrier[] barriers = {};
  }

  boolean covers(long object) {
    return scope.contains(object) || mode.ignoresScope;
  }

  void beforeVisit(long object) {
    for (MarkingBarrier barrier : mode.barriers) {
      barrier.beforeVisit(object);
    }
  }

  @Override
  public BreachKind breachKind() {
    return BreachKind.UNMARKED;
  }

  @Override
  public Optional<String> checkObject(long object) {
    return covers(object) && !marks.isMarked(object)
        ? Optional.of("is reachable but not marked")
        : Optional.empty();
  }
}
