package dev.tricolor.bench.internal.peer;

import dev.tricolor.bench.internal.run.HostMachine;
import dev.tricolor.bench.internal.stats.Ratio;
import dev.tricolor.internal.text.Sizes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result as a page of Markdown. */
final class PeerTable {
  /** Other processes that use more cores than this have disturbed a measurement. */
  private static final double DISTURBED_CORES = 0.2;

  private PeerTable() {}

  static String markdown(PeerResult result) {
    HostMachine machine = result.machine();
    return String.format(
        Locale.ROOT,
        """
        # Tricolor beside HotSpot

        Each workload runs on a Tricolor collector, and its plain-Java twin on HotSpot's collector of the
        same name, with the same JDK, heap bytes and threads. A ratio below 1 means that Tricolor is faster.

        | Workload | Heap | Collector | Mutators | GC threads | Tricolor, ms | HotSpot, ms | Ratio | 95%% interval | Other load, cores |
        |---|--:|---|--:|--:|--:|--:|--:|---|--:|
        %s

        There are %d rounds, each with a fresh JVM for each side, and checksums must agree. Times are
        geometric means over the rounds of the mean iteration after warm-up. The interval is Student's, on
        the logarithms of the rounds' ratios. Other load is the most that other processes used during any
        one JVM. The JSON file beside this page has every iteration.

        Tricolor's object header takes 8 bytes and HotSpot's default one 12, so the same heap holds more of
        our objects: a node of `binary-trees` takes 16 bytes here and 24 there.

        Tricolor's pauses in the timed iterations: counts over all rounds, and the rest from the worst round.

        | Workload | Collector | Mutators | Pauses | Full | p95, ms | p99, ms | Longest, ms | Remembered sets, %% of heap |
        |---|---|--:|--:|--:|--:|--:|--:|--:|
        %s

        Measured on %s (%d cores, %s) with %s %s, by:

        ```
        %s
        ```
        """,
        result.comparisons().stream().map(PeerTable::row).collect(Collectors.joining("\n")),
        result.rounds(),
        result.comparisons().stream()
            .flatMap(PeerTable::pauseRow)
            .collect(Collectors.joining("\n")),
        machine.cpu(),
        machine.cores(),
        machine.os(),
        machine.vm(),
        machine.jdk(),
        result.command());
  }

  private static String row(Comparison comparison) {
    Cell cell = comparison.cell();
    Job job = cell.job();
    List<String> columns = new ArrayList<>();
    columns.add("`" + job.workload() + "` " + String.join(" ", job.assignments()));
    columns.addAll(List.of(job.heap(), cell.peer().title()));
    columns.addAll(List.of(Integer.toString(cell.threads()), Integer.toString(cell.gcThreads())));
    Ratio ratio = comparison.ratio();
    if (ratio == null) {
      String why = String.valueOf(comparison.failure()).replaceAll("[\\\\|<>*_`\\[\\]]", "\\\\$0");
      columns.addAll(List.of("", "", "failed", why));
    } else {
      columns.addAll(List.of(millis(comparison.ours()), millis(comparison.hotSpot())));
      columns.add(decimal(ratio.estimate()));
      columns.add(decimal(ratio.low()) + " to " + decimal(ratio.high()));
    }
    columns.add(comparison.worstOtherCores().map(PeerTable::load).orElse("unknown"));
    return "| " + String.join(" | ", columns) + " |";
  }

  private static Stream<String> pauseRow(Comparison comparison) {
    Cell cell = comparison.cell();
    double heapBytes = (double) Sizes.parse(cell.job().heap()).orElseThrow();
    return comparison.ours().stream()
        .flatMap(invocation -> Stream.ofNullable(invocation.pauses()))
        .reduce(Pauses::and)
        .stream()
        .map(
            pauses ->
                String.format(
                    Locale.ROOT,
                    "| `%s` %s | %s | %d | %d | %d | %.2f | %.2f | %.2f | %s |",
                    cell.job().workload(),
                    String.join(" ", cell.job().assignments()),
                    cell.peer().title(),
                    cell.threads(),
                    pauses.count(),
                    pauses.full(),
                    pauses.p95Ms(),
                    pauses.p99Ms(),
                    pauses.maxMs(),
                    pauses.rememberedSetBytes() == 0
                        ? ""
                        : decimal(100 * (double) pauses.rememberedSetBytes() / heapBytes)));
  }

  private static String millis(List<Invocation> invocations) {
    double meanLog =
        invocations.stream()
            .mapToDouble(each -> Math.log(each.meanWallMs()))
            .average()
            .orElseThrow();
    return Long.toString(Math.round(Math.exp(meanLog)));
  }

  private static String load(double cores) {
    return decimal(cores) + (cores > DISTURBED_CORES ? " (disturbed)" : "");
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
