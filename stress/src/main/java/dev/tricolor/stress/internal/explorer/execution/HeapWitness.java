package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.util.List;

/** A witness that looks into the heap, and so must be loaded with it. */
public interface HeapWitness extends Witness {
  /** The heap is about to be built. It returns the witness of all that follows. */
  Witness opened(Scheduler scheduler, Population population, List<Locals> locals);
}
