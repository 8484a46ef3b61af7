package dev.tricolor.bench.internal.report.page;

import dev.tricolor.bench.internal.experiment.result.Curve;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What one invocation or run measured, for tidy data.
 *
 * @param keys text or numbers, by the names in {@link #KEYS}; any may be absent
 */
public record Observation(
    Map<String, Object> keys, Map<String, Double> measures, Map<String, Curve> curves) {
  public static final List<String> KEYS =
      List.of(
          "source",
          "sweep",
          "node",
          "commit",
          "workload",
          "parameters",
          "runtime",
          "jdk",
          "collector",
          "barriers",
          "settings",
          "flags",
          "gcThreads",
          "heap",
          "heapBytes",
          "threads",
          "rate",
          "round",
          "status",
          "disturbed");

  /** Such as "depth=18 size=4". */
  public static String pairs(Map<String, ?> values) {
    return values.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
  }
}
