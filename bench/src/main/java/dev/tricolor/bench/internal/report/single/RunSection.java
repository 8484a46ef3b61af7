package dev.tricolor.bench.internal.report.single;

import static dev.tricolor.bench.internal.report.page.Numbers.bytes;
import static dev.tricolor.bench.internal.report.page.Numbers.format;

import dev.tricolor.bench.internal.report.page.Numbers;
import dev.tricolor.bench.internal.report.page.Section;
import dev.tricolor.bench.internal.run.Durations;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.support.internal.text.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lays out one run. */
public final class RunSection {
  private RunSection() {}

  public static Section of(RunResult run) {
    RunResult.Config config = run.config();
    RunSummary summary = new RunSummary(run);
    return new Section(
        config.workload() + " on " + config.collector(),
        facts(run, summary),
        summary.cautions(),
        run.timeline(),
        run.heapMap(),
        RunFigures.of(run),
        Stream.<Table<?>>of(times(run), figures(run), configuration(config))
            .filter(table -> table.size() > 0)
            .toList());
  }

  private static Map<String, String> facts(RunResult run, RunSummary summary) {
    RunResult.Config config = run.config();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Time", summary.fact("time"));
    facts.put("Pauses", run.pauses().count() == 0 ? "none" : summary.fact("pauses"));
    facts.put("Throughput", summary.fact("throughput"));
    facts.put("Heap", bytes((double) config.heapBytes()));
    facts.put("Side tables", summary.fact("metadata"));
    facts.put("Resident", summary.fact("resident"));
    facts.put(
        "Barriers", config.barriers().isEmpty() ? "none" : String.join(", ", config.barriers()));
    facts.put("Threads", Integer.toString(config.threads()));
    facts.put("Iterations", config.iterations() + " timed, " + config.warmup() + " of warm-up");
    facts.put("Checksum", run.checksum());
    facts.put("Machine", run.host().cpu() + ", " + run.host().cores() + " cores");
    facts.put("JDK", run.host().jdk());
    facts.put("Commit", Numbers.shortHashes(run.build().describe(" with changes")));
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  private static Table<Row<Durations>> times(RunResult run) {
    List<Row<Durations>> rows = new ArrayList<>(Row.all("pause", run.pausesByName()));
    rows.add(new Row<>("in a pause", "Reaching the safepoint", run.timeToSafepoint()));
    rows.addAll(Row.all("in a pause", run.pausePhases()));
    rows.addAll(Row.all("concurrent", run.concurrentPhases()));
    rows.addAll(Row.all("stall", run.stalls()));
    if (run.requests() != null) {
      rows.add(new Row<>("request", "All", run.requests()));
    }
    rows.removeIf(row -> row.value.count() == 0);
    return Row.table("Times", "In milliseconds.", rows)
        .right("count", row -> format((double) row.value.count()))
        .right("total", row -> format(row.value.totalMs()))
        .right("p50", row -> format(row.value.p50Ms()))
        .right("p99", row -> format(row.value.p99Ms()))
        .right("max", row -> format(row.value.maxMs()));
  }

  private static Table<Row<Double>> figures(RunResult run) {
    return new Table<>("The collector's figures", "", Row.all("figure", run.figures()))
        .left("figure", Row::name)
        .right("value", row -> row.name.endsWith("Bytes") ? bytes(row.value) : format(row.value));
  }

  private static Table<Row<Object>> configuration(RunResult.Config config) {
    List<Row<Object>> rows = new ArrayList<>(Row.all("parameter", config.parameters()));
    rows.addAll(Row.all("setting", config.settings()));
    return Row.table("Parameters and settings", "Defaults included. Sizes are in bytes.", rows)
        .right("value", Row::value);
  }

  private record Row<V>(String kind, String name, V value) {
    static <V> List<Row<V>> all(String kind, Map<String, V> byName) {
      return byName.entrySet().stream()
          .map(each -> new Row<>(kind, each.getKey(), each.getValue()))
          .toList();
    }

    static <V> Table<Row<V>> table(String title, String caption, List<Row<V>> rows) {
      return new Table<>(title, caption, rows).left("kind", Row::kind).left("name", Row::name);
    }
  }
}
