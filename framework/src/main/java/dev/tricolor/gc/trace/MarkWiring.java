package dev.tricolor.gc.trace;

import dev.tricolor.barrier.MarkingBarrier;
import dev.tricolor.gc.ObjectModel;

/**
 * The constants of the marking loop.
 *
 * @param reportsVisits false if the heap has no {@link MarkingBarrier}, so that the JIT drops the
 *     call
 */
record MarkWiring(ObjectModel objects, Marks marks, Scope scope, boolean reportsVisits, Mode mode) {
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
}
