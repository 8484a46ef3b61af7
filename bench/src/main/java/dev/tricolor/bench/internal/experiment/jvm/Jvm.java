package dev.tricolor.bench.internal.experiment.jvm;

import dev.tricolor.bench.internal.experiment.plan.Limits;
import dev.tricolor.bench.internal.experiment.plan.Sources;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;

/** Runs a cell once. */
@FunctionalInterface
public interface Jvm {
  /** A cell, with what it takes to run it. */
  record Job(Cell cell, Sources sources, Limits limits) {}

  JvmResult run(Job job, long heapBytes);

  /** The outcome of a run that was ended after this long. */
  static JvmResult timedOut(int seconds) {
    return JvmResult.failed(InvocationStatus.TIMED_OUT, "no result after " + seconds + " s");
  }
}
