package dev.tricolor.bench.internal.experiment.jvm;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.Curve;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.Mismatch;
import dev.tricolor.bench.internal.run.meter.LatencyCurve;
import dev.tricolor.bench.internal.run.meter.Utilisation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns the result of {@code tricolor run}, or of a twin, into the measures that both share. */
final class Reading {
  private static final MathContext STORED_DIGITS = new MathContext(5);
  private static final Pattern GOAL_FLAG = Pattern.compile("-XX:MaxGCPauseMillis=(\\d+)");

  private final Cell cell;
  private final JsonNode result;
  private final List<SafepointLog.Pause> hotSpotsLog;
  private final Map<String, Double> measures = new LinkedHashMap<>();
  private final Map<String, Curve> curves = new LinkedHashMap<>();
  private final Map<String, String> effective = new LinkedHashMap<>();

  private Reading(Cell cell, JsonNode result, String log) {
    this.cell = cell;
    this.result = result;
    this.hotSpotsLog = cell.setup().hotspot() ? SafepointLog.ofHotSpot(log) : List.of();
  }

  /** The goal that the cell itself sets, in milliseconds. */
  static OptionalDouble pauseGoal(CellSetup setup) {
    return Stream.concat(
            GOAL_FLAG.matcher(String.join(" ", setup.flags())).results().map(flag -> flag.group(1)),
            Stream.ofNullable(setup.settings().get("pause-goal-ms"))
                .filter(text -> text.matches("\\d+")))
        .mapToDouble(Double::parseDouble)
        .reduce((earlier, later) -> later);
  }

  /**
   * Reads one JVM's result.
   *
   * @param log its standard error
   * @param known measures taken from outside
   */
  static JvmResult of(Cell cell, JsonNode result, String log, Map<String, Double> known) {
    Reading reading = new Reading(cell, result, log);
    known.forEach(reading::put);
    JvmResult outcome = reading.outcome(log);
    return new CollectionCounts(result.path("counted"))
        .missingFrom(reading.hotSpotsLog)
        .map(outcome::mismatched)
        .orElse(outcome);
  }

  private JvmResult outcome(String log) {
    JsonNode config = result.path("config");
    config.path("parameters").forEachEntry((name, value) -> state("param." + name, value));
    config.path("settings").forEachEntry(this::state);
    state("collector", config.path("collector"));
    state("generational", config.path("generational"));
    state("heap", config.path("heapBytes"));
    put(Measures.LIVE, result.at("/retained/heapBytes"));
    result.path("figures").forEachEntry((name, value) -> put("figure." + name, value));
    if (!cell.setup().hotspot()) {
      List<String> barriers = config.path("barriers").valueStream().map(JsonNode::asText).toList();
      effective.put("barriers", String.join(",", barriers));
    }
    for (JsonNode why : result.at("/host/slowedBy")) {
      effective.merge("slowed-by", why.asText(), (a, b) -> a + "; " + b);
    }
    for (JsonNode remark : result.path("flagRemarks")) {
      effective.put(
          Mismatch.REMARK + remark.path("flag").asText(),
          remark.path("ignored").asBoolean() ? Mismatch.IGNORED : remark.path("reason").asText());
    }
    // The times of a run that verifies or counts are no measurement, and none is kept.
    boolean timed = result.path("measurement").asBoolean(true);
    if (timed) {
      times(log);
    }
    List<Double> wall = timed ? column(result.path("iterations"), "wallMs") : List.of();
    String checksum = result.path("checksum").asText();
    return new JvmResult(InvocationStatus.OK, "", checksum, effective, wall, measures, curves);
  }

  private void times(String log) {
    double wall = sum("wallMs");
    put(Measures.WALL, wall / cell.iterations());
    put(Measures.CPU, sum("cpuMs") / cell.iterations());
    double paused = cell.setup().hotspot() ? hotSpotsPauses() : ourPauses(log);
    put(Measures.PAUSED, paused / cell.iterations());
    put(Measures.MUTATOR, (wall - paused) / cell.iterations());
    put(Measures.REQUEST_P50, result.at("/requests/p50Ms"));
    put(Measures.REQUEST_P99, result.at("/requests/p99Ms"));
    put(Measures.REQUEST_P999, result.at("/requests/p999Ms"));
    put(Measures.REQUEST_P9999, result.at("/requests/p9999Ms"));
    put(Measures.REQUEST_MAX, result.at("/requests/maxMs"));
    put(Measures.REQUESTS, result.at("/requests/count"));
    put(Measures.RESIDENT, result.path("peakResidentBytes"));
    JsonNode latency = result.path("latency");
    curve(Curve.REQUESTS, column(latency, "percentile"), column(latency, "ms"));
  }

  /** Returns their total in milliseconds. */
  private double ourPauses(String log) {
    JsonNode pauses = result.path("pauses");
    put(Measures.PAUSES, pauses.path("count").asDouble() / cell.iterations());
    if (pauses.path("count").asLong() > 0) {
      put(Measures.PAUSE_P50, pauses.path("p50Ms"));
      put(Measures.PAUSE_P95, pauses.path("p95Ms"));
      put(Measures.PAUSE_P99, pauses.path("p99Ms"));
      put(Measures.PAUSE_MAX, pauses.path("maxMs"));
    }
    List<Long> logged = SafepointLog.ofTricolor(log);
    if (logged.size() == pauses.path("count").asLong()) {
      withinGoal(logged);
    }
    put(Measures.HOST_COLLECTIONS, result.at("/host/collections"));
    double stalled = column(result.path("stalls"), "totalMs").stream().mapToDouble(ms -> ms).sum();
    put(Measures.STALLED, stalled / cell.iterations());
    named("pause.", result.path("pausesByName"));
    named("phase.", result.path("concurrentPhases"), result.path("pausePhases"));
    JsonNode windows = result.path("utilisation");
    curve(Curve.UTILISATION, column(windows, "windowMs"), column(windows, "pausesOnly"));
    if (!column(windows, "minimum").equals(column(windows, "pausesOnly"))) {
      curve(Curve.UTILISATION_WITH_STALLS, column(windows, "windowMs"), column(windows, "minimum"));
    }
    return pauses.path("totalMs").asDouble();
  }

  /** As in our own results, a pause that reaches into a timed iteration counts whole. */
  private double hotSpotsPauses() {
    Utilisation utilisation = new Utilisation();
    Set<SafepointLog.Pause> timed = new LinkedHashSet<>();
    for (JsonNode iteration : result.path("iterations")) {
      long start = iteration.path("startNanos").asLong();
      long end = start + Math.round(1e6 * iteration.path("wallMs").asDouble());
      utilisation.timed(start, end);
      hotSpotsLog.stream()
          .filter(pause -> pause.end() > start && pause.start() < end)
          .forEach(timed::add);
    }
    LatencyCurve pauses = new LatencyCurve();
    for (SafepointLog.Pause pause : timed) {
      pauses.record(pause.nanos());
      utilisation.held(pause.start(), pause.end());
    }
    put(Measures.PAUSES, (double) pauses.count() / cell.iterations());
    if (pauses.count() > 0) {
      put(Measures.PAUSE_P50, pauses.percentileMs(50));
      put(Measures.PAUSE_P95, pauses.percentileMs(95));
      put(Measures.PAUSE_P99, pauses.percentileMs(99));
      put(Measures.PAUSE_MAX, pauses.maxMs());
    }
    withinGoal(timed.stream().map(SafepointLog.Pause::nanos).toList());
    SortedMap<Double, Double> ladder = utilisation.ladder();
    List<Double> shares = ladder.values().stream().map(Reading::rounded).toList();
    curve(Curve.UTILISATION, List.copyOf(ladder.keySet()), shares);
    return pauses.totalMs();
  }

  private void withinGoal(List<Long> nanos) {
    OptionalDouble goalMs = pauseGoal(cell.setup());
    if (goalMs.isPresent()) {
      long within = nanos.stream().filter(pause -> pause <= goalMs.getAsDouble() * 1e6).count();
      put(Measures.WITHIN_GOAL, 100.0 * within / nanos.size());
    }
  }

  /** A name may stand in several tables, as "Mark" does if a concurrent collector fell back. */
  private void named(String prefix, JsonNode... tables) {
    Map<String, Double> totals = new HashMap<>();
    Map<String, Double> counts = new HashMap<>();
    for (JsonNode table : tables) {
      table.forEachEntry(
          (name, times) -> {
            double total = totals.merge(name, times.path("totalMs").asDouble(), Double::sum);
            double count = counts.merge(name, times.path("count").asDouble(), Double::sum);
            put(prefix + name + ".ms", total / cell.iterations());
            put(prefix + name + ".meanMs", total / count);
          });
    }
  }

  private void state(String setting, JsonNode value) {
    if (value.isValueNode()) {
      effective.put(setting, value.asText());
    }
  }

  private void curve(String name, List<Double> x, List<Double> y) {
    if (!x.isEmpty()) {
      curves.put(name, new Curve(x, y));
    }
  }

  private double sum(String key) {
    return result.path("iterations").findValues(key).stream().mapToDouble(JsonNode::asDouble).sum();
  }

  private void put(String measure, JsonNode value) {
    if (value.isNumber()) {
      put(measure, value.asDouble());
    }
  }

  private void put(String measure, double value) {
    if (Double.isFinite(value)) {
      measures.put(measure, rounded(value));
    }
  }

  private static List<Double> column(JsonNode rows, String key) {
    return rows.valueStream().map(row -> rounded(row.path(key).asDouble())).toList();
  }

  /** Counts stay exact. */
  private static double rounded(double value) {
    return value == Math.rint(value)
        ? value
        : BigDecimal.valueOf(value).round(STORED_DIGITS).doubleValue();
  }
}
