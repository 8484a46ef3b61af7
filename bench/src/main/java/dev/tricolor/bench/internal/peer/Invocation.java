package dev.tricolor.bench.internal.peer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one JVM reported.
 *
 * @param wallMs each timed iteration
 * @param pauses those of the timed iterations; the twins do not report theirs
 * @param otherCores the cores that other processes kept busy meanwhile, where the system tells
 * @param failure why there are no times, if there are none
 */
record Invocation(
    String checksum,
    List<Double> wallMs,
    List<Double> cpuMs,
    @Nullable Pauses pauses,
    @Nullable Double otherCores,
    @Nullable String failure) {

  static Invocation failed(String why) {
    return new Invocation("", List.of(), List.of(), null, null, why);
  }

  double meanWallMs() {
    return wallMs.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}
