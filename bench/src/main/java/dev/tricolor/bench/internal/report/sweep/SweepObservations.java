package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellComparison;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.StoredInvocation;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.report.page.Observation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A sweep as tidy data: each invocation by itself, with the marks of its cell and its ratios. */
public final class SweepObservations {
  private SweepObservations() {}

  public static List<Observation> of(SweepSummary sweep) {
    SweepShape shape = new SweepShape(sweep.cells());
    Map<CellSummary, String> ratioMarks = new HashMap<>();
    for (CellComparison each : sweep.comparisons()) {
      String mark = Caveats.of(each);
      if (!mark.isEmpty()) {
        String words = "over " + shape.beside(each.baseline(), each.subject()) + ": " + mark;
        ratioMarks.merge(each.subject(), words, (earlier, later) -> earlier + "; " + later);
      }
    }
    List<Observation> all = new ArrayList<>();
    for (CellSummary cell : sweep.cells()) {
      for (StoredInvocation each : cell.invocations()) {
        Map<String, Object> keys = new HashMap<>(keys(sweep, each));
        keys.put("mark", Caveats.of(cell));
        keys.put("ratioMarks", ratioMarks.getOrDefault(cell, ""));
        all.add(
            new Observation(
                keys, each.outcome().measures(), new TreeMap<>(each.outcome().curves())));
      }
    }
    return all;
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
