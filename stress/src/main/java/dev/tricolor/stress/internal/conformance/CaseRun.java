package dev.tricolor.stress.internal.conformance;

import dev.tricolor.event.GcEvent;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Trait;
import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Stage;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;

/**
 * One run of one case: a fresh heap with its threads, and what its collector declares.
 *
 * @param events all that the heap has reported so far
 */
record CaseRun(Stage stage, Mutator main, Set<Trait> traits, List<GcEvent> events) {
  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new HeapFault(otherwise);
    }
  }

  Heap heap() {
    return stage.heap();
  }

  long heapBytes() {
    return heap().description().heapBytes();
  }

  /** Runs the body on each thread, with a seed of its own, and sums what it returns. */
  long inParallel(ToLongBiFunction<Mutator, Long> body) {
    return stage.inParallel(
        main, (mutator, worker) -> body.applyAsLong(mutator, stage.seed() + worker.index()));
  }

  /** The objects of these types that the collector has not found dead. */
  int count(Predicate<Type> wanted) {
    int[] count = {0};
    heap().forEachObject(main, object -> count[0] += wanted.test(main.typeOf(object)) ? 1 : 0);
    return count[0];
  }
}
