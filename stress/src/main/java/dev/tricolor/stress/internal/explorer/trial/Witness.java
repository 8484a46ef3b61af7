package dev.tricolor.stress.internal.explorer.trial;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.schedule.Observer;

/** Follows one execution, to tell its story. Every call comes from the thread that acts. */
public interface Witness extends Observer, GcListener {
  Witness NONE = new Witness() {};

  /** The result of a compare-and-set that failed, and of an allocation that did. */
  int FAILED = -2;

  /** The first mutator still holds every object. */
  default void heapBuilt() {}

  default void raceBegan() {}

  /** A mutator has left the safe region in which it rested. */
  default void resumed() {}

  default void began(Op op) {}

  /** The result is the node or the data that was loaded or replaced. */
  default void ended(Op op, int result) {}

  /** The verifier is about to look at the heap, in a pause of this name. */
  default void inspecting(String pause, boolean isFirst) {}

  @Override
  default void accessed(int thread, Effect effect, long address, int width, long value) {}

  @Override
  default void on(GcEvent event) {}
}
