package dev.tricolor.bench.internal.experiment.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one JVM gave. All but the message is empty if it gave no result.
 *
 * @param message why the status is not {@code ok}
 * @param effective every effective parameter and setting, defaults included
 * @param wallMs each timed iteration
 * @param measures by the names in {@link Measures}
 * @param curves by the names in {@link Curve}
 */
public record JvmResult(
    InvocationStatus status,
    String message,
    String checksum,
    Map<String, String> effective,
    List<Double> wallMs,
    Map<String, Double> measures,
    Map<String, Curve> curves) {

  public static JvmResult failed(InvocationStatus status, String message) {
    return new JvmResult(status, message, "", Map.of(), List.of(), Map.of(), Map.of());
  }

  /** With one more effective setting. */
  public JvmResult with(String setting, String value) {
    Map<String, String> more = new LinkedHashMap<>(effective);
    more.put(setting, value);
    return new JvmResult(status, message, checksum, more, wallMs, measures, curves);
  }

  /** Without its figures, but with the settings that it reported. */
  public JvmResult mismatched(String why) {
    return new JvmResult(
        InvocationStatus.MISMATCH, why, "", effective, List.of(), Map.of(), Map.of());
  }

  public boolean succeeded() {
    return status == InvocationStatus.OK;
  }
}
