package dev.tricolor.bench.internal.experiment.jvm;

import dev.tricolor.bench.internal.experiment.plan.Sources;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.Outcome;
import dev.tricolor.bench.internal.experiment.result.Status;

/** Runs a cell once. */
@FunctionalInterface
public interface Jvm {
  Outcome run(Cell cell, long heapBytes, Sources sources, int timeoutSeconds);

  /** The outcome of a run that was ended after this long. */
  static Outcome timedOut(int seconds) {
    return Outcome.failed(Status.TIMED_OUT, "no result after " + seconds + " s");
  }
}
