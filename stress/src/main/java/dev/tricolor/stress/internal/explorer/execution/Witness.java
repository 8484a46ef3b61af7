package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.event.GcEvent;
import dev.tricolor.event.GcListener;
import dev.tricolor.runtime.internal.world.Inspector;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.schedule.Observer;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import java.util.List;

/** Follows one execution, to tell its story. Every call comes from the thread that acts. */
public interface Witness extends Observer, GcListener {
  Witness NONE = new Witness() {};

  /** The result of a compare-and-set that failed, and of an allocation that did. */
  int FAILED = -2;

  /** The heap is about to be built. It returns the witness of all that follows. */
  default Witness opened(Scheduler scheduler, Population population, List<Locals> locals) {
    return this;
  }

  default void raceBegan() {}

  default void began(Op op) {}

  /** The result is the node or the data that was loaded or replaced. */
  default void ended(Op op, int result) {}

  /** The verifier is about to look at the heap, in a pause. */
  default void inspecting(Inspector.Checkpoint when) {}

  @Override
  default void accessed(int thread, Effect effect, long address, int width, long value) {}

  @Override
  default void on(GcEvent event) {}
}
