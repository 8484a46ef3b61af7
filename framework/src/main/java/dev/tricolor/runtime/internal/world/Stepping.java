package dev.tricolor.runtime.internal.world;

import dev.tricolor.runtime.internal.thread.Participant;
import java.util.List;
import java.util.Optional;

/** A concurrent cycle, as seen by a tool that runs it one step at a time. */
public interface Stepping {
  /** Asks for a cycle. True if this call is what starts one. */
  boolean request();

  boolean isIdle();

  /** The number of the step that runs next, from 0; -1 when idle. */
  int nextStep();

  /** For each step, its name if it runs beside the mutators. Pauses and handshakes have none. */
  List<Optional<String>> concurrentNames();

  /** Runs the next step, or a slice of it. A safepoint. */
  void advance(Participant self, long bytes);
}
