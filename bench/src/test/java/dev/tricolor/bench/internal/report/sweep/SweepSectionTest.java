package dev.tricolor.bench.internal.report.sweep;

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
import dev.tricolor.bench.internal.report.render.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SweepSectionTest {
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
        .contains("| baseline generational, workers 1 against 2 |", "(unequal terms) |");
  }

  @Test
  void theNameOfANodeStaysText() {
    add("ring", true, Map.of());
    assertThat(tables("<b>\n# big")).contains("Machine: \\<b\\> \\# big\n");
  }

  @Test
  void aMeasureThatThePlanNamesAndNoCellHasIsPointedOut() {
    add("ring", true, Map.of());
    assertThat(tables("a node")).contains("No cell has liveBytes.").doesNotContain("has wallMs");
  }

  @Test
  void aDryRunNamesTheBaselinesOfEachCell() {
    add("ring", false, Map.of());
    add("ring", true, Map.of());
    assertThat(Markdown.forTerminal(new SweepSection(notRun()).outline()))
        .contains("| ring | zgc         | 64 MiB |       0 |          1 | HotSpot zgc |");
  }

  @Test
  void ratiosOverDifferentNumbersOfThreadsAreNotPooled() {
    CellSetup g1 = new CellSetup(false, 17, "g1", List.of(), Map.of(), List.of(), null);
    for (String heap : List.of("2x", "4x")) {
      for (int threads : new int[] {1, 2, 4}) {
        Cell cell = new Cell(new Work("ring", Map.of()), g1, heap, threads, null, 1, 1, 1);
        entries.add(
            new Manifest.Entry(
                heap + threads, cell, 1, threads == 1 ? List.of() : List.of(heap + 1)));
      }
    }
    SweepSummary sweep = notRun();

    assertThat(ComparisonGroup.all(sweep, new SweepShape(sweep.cells())))
        .map(
            each ->
                each.contrast().comparisons().stream()
                    .map(pair -> pair.subject().entry().key())
                    .toList())
        .containsExactly(List.of("2x2", "4x2"), List.of("2x4", "4x4"));
  }

  private SweepSummary notRun() {
    return SweepSummary.of("plan", new Manifest.Sweep("s", 1, List.of(), entries), List.of())
        .get(0);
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
    Manifest.Sweep sweep =
        new Manifest.Sweep("s", 1, List.of(Measures.WALL, Measures.LIVE), entries);
    return Markdown.forTerminal(
        new SweepSection(SweepSummary.of("plan", sweep, invocations).get(0)).withoutFigures());
  }
}
