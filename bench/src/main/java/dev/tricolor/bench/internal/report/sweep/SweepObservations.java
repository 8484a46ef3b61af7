package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.StoredInvocation;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Observation;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A sweep as tidy data: each invocation by itself. */
public final class SweepObservations {
  private SweepObservations() {}

  public static Stream<Observation> of(SweepSummary sweep) {
    return sweep.cells().stream()
        .flatMap(cell -> cell.invocations().stream())
        .map(
            each ->
                new Observation(
                    keys(sweep, each),
                    each.outcome().measures(),
                    new TreeMap<>(each.outcome().curves())));
  }

  private static Map<String, Object> keys(SweepSummary sweep, StoredInvocation invocation) {
    Cell cell = invocation.cell();
    CellSetup setup = cell.setup();
    return Map.ofEntries(
        Map.entry("source", sweep.plan()),
        Map.entry("sweep", sweep.sweep().name()),
        Map.entry("node", sweep.node()),
        Map.entry("commit", invocation.environment().commit()),
        Map.entry("workload", cell.work().workload()),
        Map.entry("parameters", Observation.pairs(cell.work().parameters())),
        Map.entry("runtime", setup.hotspot() ? "hotspot" : "tricolor"),
        Map.entry("jdk", invocation.environment().jdk()),
        Map.entry("collector", setup.collector()),
        Map.entry("barriers", String.join(",", setup.barriers())),
        Map.entry("settings", Observation.pairs(setup.settings())),
        Map.entry("flags", String.join(" ", setup.flags())),
        Map.entry("gcThreads", setup.gcThreads() == null ? "" : setup.gcThreads()),
        Map.entry("heap", cell.heap()),
        Map.entry("heapBytes", invocation.heapBytes()),
        Map.entry("threads", cell.threads()),
        Map.entry("rate", cell.rate() == null ? "" : cell.rate()),
        Map.entry("round", invocation.round()),
        Map.entry("status", invocation.outcome().status().toString()),
        Map.entry("disturbed", invocation.disturbed()));
  }
}
