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
        scope.get("timeout").map(value -> (int) value.whole(1, 604_800)).orElse(300),
        scope
            .get("other-cores")
            .map(value -> value.number(0, MAX_CORES))
            .orElse(OtherLoad.USUAL_LIMIT),
        scope.get("reruns").map(value -> (int) value.whole(0, MAX_RERUNS)).orElse(2));
  }
}
