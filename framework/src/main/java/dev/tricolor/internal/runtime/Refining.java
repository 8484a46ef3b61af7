package dev.tricolor.internal.runtime;

import dev.tricolor.internal.thread.Participant;

/** A collector that refines its remembered sets, as seen by a tool that chooses when it does. */
public interface Refining {
  /** Runs one round on the caller's thread, beside the other mutators. A safepoint. */
  void refine(Participant caller);
}
