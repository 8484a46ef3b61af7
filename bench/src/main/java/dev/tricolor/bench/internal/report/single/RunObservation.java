package dev.tricolor.bench.internal.report.single;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tricolor.bench.internal.experiment.result.Curve;
import dev.tricolor.bench.internal.report.page.Observation;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.bench.internal.run.RunResult.Percentile;
import dev.tricolor.bench.internal.run.RunResult.Window;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One run as tidy data. Its measures are the numbers of its result, named by their keys there. */
public final class RunObservation {
  private static final List<String> MEASURED =
      List.of(
          "throughput",
          "collections",
          "pauses",
          "pausesByName",
          "timeToSafepoint",
          "pausePhases",
          "concurrentPhases",
          "stalls",
          "requests",
          "figures",
          "retained",
          "peakResidentBytes");

  private RunObservation() {}

  public static Observation of(String source, RunResult run) {
    Map<String, Double> measures = new LinkedHashMap<>();
    JsonNode tree = new ObjectMapper().valueToTree(run);
    MEASURED.forEach(key -> flatten(key, tree.path(key), measures));
    Map<String, Curve> curves = new LinkedHashMap<>();
    curves.put(Curve.REQUESTS, curve(run.latency(), Percentile::percentile, Percentile::ms));
    List<Window> windows = run.utilisation();
    curves.put(Curve.UTILISATION, curve(windows, Window::windowMs, Window::pausesOnly));
    curves.put(Curve.UTILISATION_WITH_STALLS, curve(windows, Window::windowMs, Window::minimum));
    return new Observation(keys(source, run), measures, curves);
  }

  private static Map<String, Object> keys(String source, RunResult run) {
    RunResult.Config config = run.config();
    Map<String, Object> keys = new HashMap<>();
    keys.put("source", source);
    keys.put("node", run.host().cpu());
    keys.put("commit", run.build().describe(" with changes"));
    keys.put("workload", config.workload());
    keys.put("parameters", Observation.pairs(config.parameters()));
    keys.put("runtime", "tricolor");
    keys.put("jdk", run.host().jdk());
    keys.put("collector", config.collector());
    keys.put("barriers", String.join(",", config.barriers()));
    keys.put("settings", Observation.pairs(config.settings()));
    keys.put("heapBytes", config.heapBytes());
    keys.put("threads", config.threads());
    keys.put("rate", config.rate() == null ? "" : config.rate());
    keys.put("status", run.measurement() ? "ok" : "no-measurement");
    if (run.host().disturbed() != null) {
      keys.put("disturbed", run.host().disturbed());
    }
    return keys;
  }

  private static void flatten(String name, JsonNode node, Map<String, Double> into) {
    if (node.isNumber()) {
      into.put(name, node.asDouble());
    }
    node.properties().forEach(each -> flatten(name + "." + each.getKey(), each.getValue(), into));
  }

  private static <T> Curve curve(List<T> points, Function<T, Double> x, Function<T, Double> y) {
    return new Curve(points.stream().map(x).toList(), points.stream().map(y).toList());
  }
}
