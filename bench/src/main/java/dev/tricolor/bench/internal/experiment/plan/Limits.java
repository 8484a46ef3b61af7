package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.run.meter.OtherLoad;

/**
 * How long an invocation may take, and when it is run again.
 *
 * @param otherCores other processes disturb an invocation if they keep more cores busy than this
 * @param reruns how often a disturbed invocation is run again
 */
public record Limits(int timeoutSeconds, double otherCores, int reruns) {
  public static final int MAX_RERUNS = 20;
  public static final int MAX_CORES = 4096;

  static Limits of(NestedTables scope) {
    return new Limits(
        scope.whole("timeout", 1, 604_800, 300),
        scope.get("other-cores", value -> value.number(0, MAX_CORES), OtherLoad.USUAL_LIMIT),
        scope.whole("reruns", 0, MAX_RERUNS, 2));
  }
}
