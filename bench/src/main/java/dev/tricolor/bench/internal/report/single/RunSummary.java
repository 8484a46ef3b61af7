package dev.tricolor.bench.internal.report.single;

import static dev.tricolor.bench.internal.report.page.Numbers.bytes;
import static dev.tricolor.support.internal.text.Prose.count;
import static dev.tricolor.support.internal.text.Prose.format;
import static dev.tricolor.support.internal.text.Prose.grouped;

import dev.tricolor.bench.internal.run.Durations;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.support.internal.text.Prose;
import dev.tricolor.support.internal.text.Sizes;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The few lines that {@code run} prints for people. A report opens with some of them. */
public final class RunSummary {
  private static final int INDENT = 14;
  private static final List<Double> WINDOWS_SHOWN = List.of(10.0, 100.0, 1000.0);

  private final RunResult result;
  private final Map<String, List<String>> rows = new LinkedHashMap<>();

  public RunSummary(RunResult result) {
    this.result = result;
    row("checksum", result.checksum());
    speed();
    collector();
    memory();
  }

  public String text() {
    StringBuilder text = new StringBuilder(heading() + "\n");
    rows.forEach(
        (label, items) -> {
          // A line ends only between two items.
          List<String> parted = List.of(String.join(",\n", items).split("\n", -1));
          text.append(Prose.hanging(label, INDENT, parted));
        });
    cautions().forEach(caution -> text.append(caution).append('\n'));
    return text.toString();
  }

  /** What the row with this label says; empty if the run has no such row. */
  String fact(String label) {
    return String.join(", ", rows.getOrDefault(label, List.of()));
  }

  private String heading() {
    RunResult.Config config = result.config();
    String barriers =
        config.barriers().isEmpty() ? "" : " (" + String.join(", ", config.barriers()) + ")";
    String heap = Sizes.format(config.heapBytes());
    String what = config.workload() + " on " + config.collector() + barriers;
    return what + ", heap " + heap + ", " + count(config.threads(), "thread");
  }

  private void speed() {
    RunResult.Throughput all = result.throughput();
    List<String> time =
        new ArrayList<>(List.of(ms(all.wallMs()) + " wall", format("%,.0f ms CPU", all.cpuMs())));
    if (result.iterations().size() > 1) {
      DoubleSummaryStatistics each =
          result.iterations().stream().mapToDouble(RunResult.Iteration::wallMs).summaryStatistics();
      time.add(
          each.getCount() + " iterations of " + ms(each.getMin()) + " to " + ms(each.getMax()));
    }
    row("time", time);
    row(
        "throughput",
        bytes(all.allocatedBytesPerSecond()) + "/s",
        bytes((double) all.allocatedBytes()) + " allocated",
        format("%.1f%% of the time paused", all.pausedPercent()));
    Durations requests = result.requests();
    if (requests != null) {
      row(
          "requests",
          grouped(requests.count()),
          format("%,.0f a second", all.requestsPerSecond()),
          "p50 " + ms(requests.p50Ms()),
          "p99 " + ms(requests.p99Ms()),
          "p99.9 " + ms(requests.p999Ms()),
          "p99.99 " + ms(requests.p9999Ms()),
          "max " + ms(requests.maxMs()));
    }
  }

  private void collector() {
    List<String> kinds = result.collectionsByCause().stream().map(RunSummary::collections).toList();
    row("collections", result.collections() == 0 ? List.of("none") : kinds);
    Durations pauses = result.pauses();
    if (pauses.count() > 0) {
      row(
          "pauses",
          grouped(pauses.count()),
          "total " + ms(pauses.totalMs()),
          "p50 " + ms(pauses.p50Ms()),
          "p99 " + ms(pauses.p99Ms()),
          "max " + ms(pauses.maxMs()));
      row(
          "to safepoint",
          "total " + ms(result.timeToSafepoint().totalMs()),
          "max " + ms(result.timeToSafepoint().maxMs()));
    }
    totals("phases", result.pausePhases());
    totals("concurrent", result.concurrentPhases());
    totals("stalls", result.stalls());
    row(
        "utilisation",
        result.utilisation().stream()
            .filter(window -> WINDOWS_SHOWN.contains(window.windowMs()))
            .map(RunSummary::worst)
            .toList());
    row("figures", result.figures().entrySet().stream().map(RunSummary::figure).toList());
  }

  private void memory() {
    long metadata = result.metadata().totalBytes();
    row(
        "metadata",
        bytes((double) metadata),
        format("%.1f%% of the heap", 100.0 * metadata / result.config().heapBytes()));
    if (result.peakResidentBytes() != null) {
      row("resident", bytes((double) result.peakResidentBytes()) + " at the peak");
    }
    RunResult.Retained retained = result.retained();
    List<String> kept =
        new ArrayList<>(
            List.of(count(retained.objects(), "object"), bytes((double) retained.heapBytes())));
    if (retained.inputBytes() != null) {
      kept.add(format("%,d bytes as the trace sizes them", retained.inputBytes()));
    }
    if (retained.leakedObjects() != null) {
      kept.add(count(retained.leakedObjects(), "object") + " leaked");
    }
    row("retained", kept);
    if (result.input() != null) {
      row("input", count(result.input().objects(), "object"));
    }
  }

  /** What a reader must know before trusting the times. */
  List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    RunResult.Host host = result.host();
    if (!result.measurement()) {
      cautions.add(
          "These times are no measurement: the run was verifying, counting or forcing collections.");
    } else if (result.config().warmup() == 0) {
      cautions.add(
          "These times include the host's compiler warming up; --warmup N leaves that out.");
    }
    if (result.config().rate() != null) {
      cautions.add(
          format(
              "Requests were due at %,.0f a second. Latency counts from then; the times and utilisation include waiting.",
              result.config().rate()));
    }
    if (result.measurement() && host.collections() > 0) {
      cautions.add(
          format(
              "The host JVM's own collector ran during the timed part: %s, %d ms.",
              count(host.collections(), "collection"), host.collectionMs()));
    }
    if (result.measurement()
        && Boolean.TRUE.equals(host.disturbed())
        && host.otherCores() != null) {
      cautions.add(
          format(
              "The run was disturbed: other processes kept %.1f cores busy, so its times may be too long.",
              host.otherCores()));
    }
    host.slowedBy().forEach(why -> cautions.add("The run was slowed: " + why + "."));
    if (result.heapMap() != null && !result.heapMap().complete()) {
      cautions.add("The heap map ends early: the second run, which made it, exhausted its heap.");
    }
    return cautions;
  }

  private void totals(String label, Map<String, Durations> byName) {
    row(
        label,
        byName.entrySet().stream()
            .map(each -> each.getKey() + " " + ms(each.getValue().totalMs()))
            .toList());
  }

  private void row(String label, String... items) {
    row(label, List.of(items));
  }

  /** Without items there is no row. */
  private void row(String label, List<String> items) {
    if (!items.isEmpty()) {
      rows.put(label, items);
    }
  }

  private static String collections(RunResult.Collections each) {
    String cause = each.cause().isEmpty() ? "" : " (" + each.cause() + ")";
    return grouped(each.count()) + " " + each.kind() + cause;
  }

  private static String worst(RunResult.Window of) {
    return format("%.0f%% of the worst %,.0f ms", Math.floor(100 * of.minimum()), of.windowMs());
  }

  private static String figure(Map.Entry<String, Double> figure) {
    double value = figure.getValue();
    String words = figure.getKey().replaceAll("(?=\\p{Upper})", " ").toLowerCase(Locale.ROOT);
    return words.endsWith(" bytes")
        ? words.replaceFirst("bytes$", bytes(value))
        : words + format(value == Math.rint(value) ? " %,.0f" : " %,.2f", value);
  }

  private static String ms(double millis) {
    return millis < 0.1
        ? format("%.1f us", millis * 1000)
        : format(millis < 10 ? "%.2f ms" : "%,.1f ms", millis);
  }
}
