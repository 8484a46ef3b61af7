package dev.tricolor.runtime.internal.world;

import dev.tricolor.gc.GcThread;

/** A collector that refines its remembered sets, as seen by a tool that chooses when it does. */
public interface Refining {
  /** Runs one round on the caller's thread, beside the other mutators. A safepoint. */
  void refine(GcThread caller);
}
