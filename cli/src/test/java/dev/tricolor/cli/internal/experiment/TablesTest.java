package dev.tricolor.cli.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.Environment;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Manifest;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.StoredInvocation;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.experiment.result.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TablesTest {
  private final List<Manifest.Entry> entries = new ArrayList<>();
  private final List<Map<String, String>> reports = new ArrayList<>();

  @Test
  void cellsRatiosAndTheirMeansShowWhereTheRunsDifferedFromThePlanOrEachOther() {
    for (String workload : List.of("ring", "splay")) {
      add(workload, false, Map.of("gc-threads", "1"));
      add(workload, true, Map.of("ParallelGCThreads", "2", "generational", "true"));
    }
    assertThat(tables("a node"))
        .containsPattern("HotSpot zgc .*\\| generational +\\|")
        .contains("| baseline generational, workers 1 against 2 |", "| unequal terms |");
  }

  @Test
  void theNameOfANodeStaysText() {
    add("ring", true, Map.of());
    assertThat(tables("<b>\n# big")).contains("On \\<b\\> \\# big.");
  }

  private void add(String workload, boolean hotspot, Map<String, String> report) {
    CellSetup setup = new CellSetup(hotspot, 17, "zgc", List.of(), Map.of(), List.of(), null);
    Cell cell = new Cell(new Work(workload, Map.of()), setup, "64m", 1, null, 0, 1, 1);
    String key = workload + hotspot;
    entries.add(
        new Manifest.Entry(key, cell, 64 << 20, hotspot ? List.of() : List.of(workload + true)));
    reports.add(report);
  }

  private String tables(String node) {
    List<StoredInvocation> invocations = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Manifest.Entry entry = entries.get(i);
      JvmResult outcome =
          new JvmResult(
              InvocationStatus.OK,
              "",
              "1",
              reports.get(i),
              List.of(9.0),
              Map.of(Measures.WALL, 9.0),
              Map.of());
      invocations.add(
          new StoredInvocation(
              1,
              entry.key(),
              1,
              entry.cell(),
              entry.heapBytes(),
              new Environment(node, "17", "abc"),
              1,
              false,
              outcome));
    }
    Manifest.Sweep sweep = new Manifest.Sweep("s", 1, List.of(Measures.WALL), entries);
    return Tables.results(SweepSummary.of("plan", sweep, invocations).get(0));
  }
}
