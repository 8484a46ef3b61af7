package dev.tricolor.bench.internal.report.single;

import static dev.tricolor.bench.internal.report.page.Numbers.bytes;
import static dev.tricolor.bench.internal.report.page.Numbers.format;

import dev.tricolor.bench.internal.report.page.Numbers;
import dev.tricolor.bench.internal.report.page.Section;
import dev.tricolor.bench.internal.report.page.Table;
import dev.tricolor.bench.internal.run.Durations;
import dev.tricolor.bench.internal.run.RunResult;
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
        Stream.of(times(run), figures(run), configuration(config))
            .filter(table -> !table.rows().isEmpty())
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

  private static Table times(RunResult run) {
    List<List<String>> rows = new ArrayList<>();
    addTimes(rows, "pause", run.pausesByName());
    addTimes(rows, "in a pause", Map.of("Reaching the safepoint", run.timeToSafepoint()));
    addTimes(rows, "in a pause", run.pausePhases());
    addTimes(rows, "concurrent", run.concurrentPhases());
    addTimes(rows, "stall", run.stalls());
    if (run.requests() != null) {
      addTimes(rows, "request", Map.of("All", run.requests()));
    }
    return new Table(
        "Times",
        "In milliseconds.",
        2,
        List.of("kind", "name", "count", "total", "p50", "p99", "max"),
        rows);
  }

  private static void addTimes(
      List<List<String>> rows, String kind, Map<String, Durations> byName) {
    byName.forEach(
        (name, times) -> {
          if (times.count() > 0) {
            rows.add(
                List.of(
                    kind,
                    name,
                    format((double) times.count()),
                    format(times.totalMs()),
                    format(times.p50Ms()),
                    format(times.p99Ms()),
                    format(times.maxMs())));
          }
        });
  }

  private static Table figures(RunResult run) {
    return new Table(
        "The collector's figures",
        "",
        1,
        List.of("figure", "value"),
        run.figures().entrySet().stream()
            .map(
                each ->
                    List.of(
                        each.getKey(),
                        each.getKey().endsWith("Bytes")
                            ? bytes(each.getValue())
                            : format(each.getValue())))
            .toList());
  }

  private static Table configuration(RunResult.Config config) {
    List<List<String>> rows = new ArrayList<>();
    config
        .parameters()
        .forEach((name, value) -> rows.add(List.of("parameter", name, value.toString())));
    config
        .settings()
        .forEach((name, value) -> rows.add(List.of("setting", name, value.toString())));
    return new Table(
        "Parameters and settings",
        "Defaults included. Sizes are in bytes.",
        2,
        List.of("kind", "name", "value"),
        rows);
  }
}
