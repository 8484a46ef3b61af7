package dev.tricolor.bench.internal.run;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapDescription;

/** Follows a run. It gets the events of the timed iterations, one at a time, often in a pause. */
public interface RunObserver extends GcListener {
  /** The heap is open, and nothing has run yet. */
  default void opened(HeapDescription heap) {}

  /** The run has reached a step such as "iteration 2 of 5". */
  default void reached(String step) {}

  /** Just outside a timed iteration. */
  default void beforeIteration(Heap heap) {}

  default void afterIteration(Heap heap) {}

  @Override
  default void on(GcEvent event) {}
}
