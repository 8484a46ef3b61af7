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
import java.util.Objects;
import java.util.stream.Stream;

/** Lays out one run. */
public final class RunSection {
  private RunSection() {}

  public static Section of(RunResult run) {
    RunResult.Config config = run.config();
    return new Section(
        config.workload() + " on " + config.collector(),
        facts(run),
        cautions(run),
        run.timeline(),
        run.heapMap(),
        RunFigures.of(run),
        Stream.<Table<?>>of(times(run), figures(run), configuration(config))
            .filter(table -> table.size() > 0)
            .toList());
  }

  private static Map<String, String> facts(RunResult run) {
    RunResult.Config config = run.config();
    RunResult.Throughput all = run.throughput();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Time", format(all.wallMs()) + " ms wall, " + format(all.cpuMs()) + " ms CPU");
    facts.put(
        "Pauses",
        run.pauses().count() == 0
            ? "none"
            : format((double) run.pauses().count())
                + ", "
                + format(all.pausedPercent())
                + "% of the time, longest "
                + format(run.pauses().maxMs())
                + " ms");
    facts.put(
        "Allocated",
        bytes((double) all.allocatedBytes())
            + " at "
            + bytes(all.allocatedBytesPerSecond())
            + "/s");
    Long resident = run.peakResidentBytes();
    facts.put(
        "Heap",
        bytes((double) config.heapBytes())
            + ", and "
            + bytes((double) run.metadata().totalBytes())
            + " of side tables");
    if (resident != null) {
      facts.put("Resident", bytes((double) resident) + " at the peak");
    }
    facts.put(
        "Barriers", config.barriers().isEmpty() ? "none" : String.join(", ", config.barriers()));
    facts.put("Threads", Integer.toString(config.threads()));
    facts.put("Iterations", config.iterations() + " timed, " + config.warmup() + " of warm-up");
    facts.put("Checksum", run.checksum());
    facts.put("Machine", run.host().cpu() + ", " + run.host().cores() + " cores");
    facts.put("JDK", run.host().jdk());
    facts.put("Commit", Numbers.shortHashes(commit(run)));
    return facts;
  }

  static String commit(RunResult run) {
    return Objects.requireNonNullElse(run.build().commit(), "unknown")
        + (run.build().modified() ? " with changes" : "");
  }

  private static List<String> cautions(RunResult run) {
    List<String> cautions = new ArrayList<>();
    if (!run.measurement()) {
      cautions.add(
          "These times are no measurement: the run was verifying, counting or forcing"
              + " collections.");
    } else if (run.config().warmup() == 0) {
      cautions.add("There was no warm-up, so the times include the host's compiler.");
    }
    if (run.host().collections() > 0) {
      cautions.add(
          "The host JVM's own collector ran for "
              + run.host().collectionMs()
              + " ms of the timed part.");
    }
    run.disturbance().ifPresent(cautions::add);
    run.host().slowedBy().forEach(why -> cautions.add("The run was slowed: " + why + "."));
    if (run.config().rate() != null) {
      cautions.add(
          "Requests came at a fixed rate, so time and utilisation include waiting for them.");
    }
    if (run.heapMap() != null && !run.heapMap().complete()) {
      cautions.add("The heap map ends early: the second run, which made it, exhausted its heap.");
    }
    return cautions;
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
