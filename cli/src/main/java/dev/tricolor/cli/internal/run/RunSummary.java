package dev.tricolor.cli.internal.run;

import dev.tricolor.bench.internal.run.Durations;
import dev.tricolor.bench.internal.run.RunResult;
import dev.tricolor.support.internal.text.Sizes;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The few lines that {@code run} prints for people. The JSON result has the rest. */
final class RunSummary {
  private static final int WIDTH = 100;
  private static final int INDENT = 14;
  private static final List<Double> WINDOWS_SHOWN = List.of(10.0, 100.0, 1000.0);

  private final StringBuilder text = new StringBuilder();

  private RunSummary() {}

  static String of(RunResult result) {
    RunSummary summary = new RunSummary();
    summary.heading(result.config());
    summary.row("checksum", List.of(result.checksum()));
    summary.speed(result);
    summary.collector(result);
    summary.memory(result);
    summary.cautions(result);
    return summary.text.toString();
  }

  private void heading(RunResult.Config config) {
    String barriers =
        config.barriers().isEmpty() ? "" : " (" + String.join(", ", config.barriers()) + ")";
    text.append(
        format(
            "%s on %s%s, heap %s, %s\n",
            config.workload(),
            config.collector(),
            barriers,
            Sizes.format(config.heapBytes()),
            count(config.threads(), "thread")));
  }

  private void speed(RunResult result) {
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
        List.of(
            bytes(all.allocatedBytesPerSecond()) + "/s",
            bytes((double) all.allocatedBytes()) + " allocated",
            format("%.1f%% of the time paused", all.pausedPercent())));
    Durations requests = result.requests();
    if (requests != null) {
      row(
          "requests",
          List.of(
              format("%,d", requests.count()),
              format("%,.0f a second", all.requestsPerSecond()),
              "p50 " + ms(requests.p50Ms()),
              "p99 " + ms(requests.p99Ms()),
              "p99.9 " + ms(requests.p999Ms()),
              "p99.99 " + ms(requests.p9999Ms()),
              "max " + ms(requests.maxMs())));
    }
  }

  private void collector(RunResult result) {
    row(
        "collections",
        result.collections() == 0
            ? List.of("none")
            : result.collectionsByCause().stream()
                .map(
                    each ->
                        format("%,d %s", each.count(), each.kind())
                            + (each.cause().isEmpty() ? "" : " (" + each.cause() + ")"))
                .toList());
    Durations pauses = result.pauses();
    if (pauses.count() > 0) {
      row(
          "pauses",
          List.of(
              format("%,d", pauses.count()),
              "total " + ms(pauses.totalMs()),
              "p50 " + ms(pauses.p50Ms()),
              "p99 " + ms(pauses.p99Ms()),
              "max " + ms(pauses.maxMs())));
      row(
          "to safepoint",
          List.of(
              "total " + ms(result.timeToSafepoint().totalMs()),
              "max " + ms(result.timeToSafepoint().maxMs())));
    }
    totals("phases", result.pausePhases());
    totals("concurrent", result.concurrentPhases());
    totals("stalls", result.stalls());
    row(
        "utilisation",
        result.utilisation().stream()
            .filter(window -> WINDOWS_SHOWN.contains(window.windowMs()))
            .map(
                window ->
                    format(
                        "%.0f%% of the worst %,.0f ms",
                        Math.floor(100 * window.minimum()), window.windowMs()))
            .toList());
    row(
        "figures",
        result.figures().entrySet().stream()
            .map(each -> figure(each.getKey(), each.getValue()))
            .toList());
  }

  private void memory(RunResult result) {
    long metadata = result.metadata().totalBytes();
    row(
        "metadata",
        List.of(
            bytes((double) metadata),
            format("%.1f%% of the heap", 100.0 * metadata / result.config().heapBytes())));
    if (result.peakResidentBytes() != null) {
      row("resident", List.of(bytes((double) result.peakResidentBytes()) + " at the peak"));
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
      row("input", List.of(count(result.input().objects(), "object")));
    }
  }

  private void cautions(RunResult result) {
    if (!result.measurement()) {
      text.append(
          "These times are no measurement: the run was verifying, counting or forcing"
              + " collections.\n");
    } else if (result.config().warmup() == 0) {
      text.append(
          "These times include the host's compiler warming up; --warmup N leaves that out.\n");
    }
    Double rate = result.config().rate();
    if (rate != null) {
      text.append(
          format(
              "Requests were due at %,.0f a second. Latency counts from then; the times include"
                  + " waiting.\n",
              rate));
    }
    if (result.measurement() && result.host().collections() > 0) {
      text.append(
          format(
              "The host JVM's own collector ran during the timed part: %s, %d ms.\n",
              count(result.host().collections(), "collection"), result.host().collectionMs()));
    }
    result.disturbance().ifPresent(caution -> text.append(caution).append('\n'));
    result.host().slowedBy().forEach(why -> text.append(format("The run was slowed: %s.\n", why)));
  }

  private void totals(String label, Map<String, Durations> byName) {
    row(
        label,
        byName.entrySet().stream()
            .map(each -> each.getKey() + " " + ms(each.getValue().totalMs()))
            .toList());
  }

  /** A label and its items, wrapped between items. Without items there is no row. */
  private void row(String label, List<String> items) {
    StringBuilder line = new StringBuilder(format("%-" + INDENT + "s", label));
    for (int i = 0; i < items.size(); i++) {
      if (i > 0 && line.length() + items.get(i).length() >= WIDTH) {
        text.append(line.toString().stripTrailing()).append('\n');
        line = new StringBuilder(" ".repeat(INDENT));
      }
      line.append(items.get(i)).append(i + 1 < items.size() ? ", " : "\n");
    }
    text.append(items.isEmpty() ? "" : line);
  }

  private static String figure(String name, double value) {
    String words = name.replaceAll("(?=\\p{Upper})", " ").toLowerCase(Locale.ROOT);
    return words.endsWith(" bytes")
        ? words.replaceFirst("bytes$", bytes(value))
        : words + format(value == Math.rint(value) ? " %,.0f" : " %,.2f", value);
  }

  private static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  private static String ms(double millis) {
    return millis < 0.1
        ? format("%.1f us", millis * 1000)
        : format(millis < 10 ? "%.2f ms" : "%,.1f ms", millis);
  }

  private static String bytes(double bytes) {
    int unit = Math.max(0, Math.min(4, Math.getExponent(bytes) / 10));
    return unit == 0
        ? format("%.0f B", bytes)
        : format("%.1f %ciB", Math.scalb(bytes, -10 * unit), " KMGT".charAt(unit));
  }

  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation is Error Prone's, which is no dependency.
  private static String format(String pattern, @Nullable Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
