package dev.tricolor.cli.internal.report;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.Curve;
import dev.tricolor.bench.internal.experiment.result.Environment;
import dev.tricolor.bench.internal.experiment.result.InvocationStatus;
import dev.tricolor.bench.internal.experiment.result.JvmResult;
import dev.tricolor.bench.internal.experiment.result.Manifest;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.ResultDirectory;
import dev.tricolor.bench.internal.experiment.result.StoredInvocation;
import dev.tricolor.bench.internal.experiment.result.Work;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stores an experiment whose invocations are given, so that its report has known values. */
final class SampleExperiment {
  static final String HOSTILE = "=1+\"</script><img src=x onerror=alert(1)>|![a](b) & $1 %s";

  private final ResultDirectory directory;
  private final List<Manifest.Sweep> sweeps = new ArrayList<>();
  private final List<Manifest.Entry> entries = new ArrayList<>();
  private int cells;

  private SampleExperiment(Path root) {
    directory = new ResultDirectory(root);
  }

  static Path store(Path root) {
    SampleExperiment sample = new SampleExperiment(root);
    sample.heaps();
    sample.barriers();
    sample.settings();
    sample.threads();
    sample.directory.store(new Manifest("study", sample.sweeps));
    return root;
  }

  private void heaps() {
    for (int threads = 1; threads <= 2; threads++) {
      for (int multiple : List.of(2, 3, 6)) {
        double ms = (100 + 600.0 / multiple) / threads;
        String heap = multiple + "x";
        String serial =
            add(
                "ring",
                setup("serial", List.of(), Map.of()),
                heap,
                threads,
                List.of(),
                ms,
                InvocationStatus.OK,
                false);
        add(
            "ring",
            setup("g1", List.of(), Map.of()),
            heap,
            threads,
            List.of(serial),
            1.5 * ms,
            multiple == 2 ? InvocationStatus.EXHAUSTED : InvocationStatus.OK,
            multiple == 6 && threads == 1);
      }
    }
    endSweep("heaps", Measures.WALL, Measures.REQUEST_P99);
  }

  private void barriers() {
    for (String workload : List.of("ring", "splay")) {
      boolean ring = workload.equals("ring");
      List<String> none = List.of(barrier(workload, "none", List.of(), 100, InvocationStatus.OK));
      barrier(workload, "card", none, 101, InvocationStatus.OK);
      barrier(workload, HOSTILE, none, ring ? 200 : 800, InvocationStatus.OK);
      barrier(
          workload,
          "flaky",
          none,
          120,
          ring ? InvocationStatus.WRONG_CHECKSUM : InvocationStatus.OK);
      barrier(
          workload, "wild", none, 0, ring ? InvocationStatus.CRASHED : InvocationStatus.TIMED_OUT);
    }
    endSweep(HOSTILE, Measures.WALL);
  }

  private void settings() {
    for (int kilobytes : List.of(1, 4, 16, 64)) {
      add(
          "splay",
          setup(
              "parallel",
              List.of(),
              Map.of("plab-size", kilobytes + "k", "old-plab-size", kilobytes + "k")),
          "3x",
          1,
          List.of(),
          10.0 * kilobytes,
          InvocationStatus.OK,
          false);
    }
    endSweep("plabs", "figure.plabWasteBytes");
  }

  private void threads() {
    CellSetup zgc = setup("zgc", List.of(), Map.of());
    List<String> one =
        List.of(add("ring", zgc, "3x", 1, List.of(), 400, InvocationStatus.OK, false));
    add("ring", zgc, "3x", 2, one, 200, InvocationStatus.OK, false);
    add("ring", zgc, "3x", 4, one, 100, InvocationStatus.OK, false);
    StoredInvocation stalled = directory.invocation(one.get(0), 1).orElseThrow();
    Map<String, Curve> curves = new HashMap<>(stalled.outcome().curves());
    curves.put(
        Curve.UTILISATION_WITH_STALLS,
        new Curve(List.of(1.0, 10.0, 100.0), List.of(0.0, 0.0, 0.1)));
    store(
        one.get(0),
        1,
        stalled.cell(),
        false,
        new JvmResult(
            InvocationStatus.OK,
            "",
            "1",
            Map.of(),
            List.of(),
            stalled.outcome().measures(),
            curves));
    endSweep("threads", Measures.WALL, "mutatorMs/wallMs");
  }

  private void store(String key, int round, Cell cell, boolean disturbed, JvmResult outcome) {
    directory.store(
        new StoredInvocation(
            1,
            key,
            round,
            cell,
            64 << 20,
            new Environment("a node", "17", "abc"),
            1,
            disturbed,
            outcome));
  }

  private String barrier(
      String workload, String name, List<String> baselines, double ms, InvocationStatus status) {
    return add(
        workload, setup("serial", List.of(name), Map.of()), "3x", 1, baselines, ms, status, false);
  }

  private static CellSetup setup(
      String collector, List<String> barriers, Map<String, String> settings) {
    return new CellSetup(false, 17, collector, barriers, settings, List.of(), null);
  }

  /** Three invocations, at 98%, 100% and 102% of the time. Only the last has the status. */
  private String add(
      String workload,
      CellSetup setup,
      String heap,
      int threads,
      List<String> baselines,
      double ms,
      InvocationStatus status,
      boolean disturbed) {
    Cell cell = new Cell(new Work(workload, Map.of()), setup, heap, threads, null, 1, 1, 1);
    String key = "cell" + cells++;
    entries.add(new Manifest.Entry(key, cell, 64 << 20, baselines));
    for (int round = 1; round <= 3; round++) {
      JvmResult outcome =
          round == 3 && status != InvocationStatus.OK
              ? JvmResult.failed(status, HOSTILE)
              : measured(ms * (96 + 2 * round) / 100);
      store(key, round, cell, disturbed, outcome);
    }
    return key;
  }

  private static JvmResult measured(double ms) {
    return new JvmResult(
        InvocationStatus.OK,
        "",
        "1",
        Map.of(),
        List.of(ms),
        Map.of(
            Measures.WALL,
            ms,
            Measures.MUTATOR,
            ms / 2,
            Measures.REQUEST_P99,
            ms / 100,
            "figure.plabWasteBytes",
            1024 * ms),
        Map.of(
            Curve.REQUESTS,
                new Curve(List.of(50.0, 99.0, 99.99), List.of(ms / 1000, ms / 100, ms / 10)),
            Curve.UTILISATION,
                new Curve(
                    List.of(1.0, 10.0, 100.0), List.of(0.0, 10 / (10 + ms), 200 / (200 + ms)))));
  }

  private void endSweep(String name, String... measures) {
    sweeps.add(new Manifest.Sweep(name, 3, List.of(measures), List.copyOf(entries)));
    entries.clear();
  }
}
