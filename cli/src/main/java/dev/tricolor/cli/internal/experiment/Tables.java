package dev.tricolor.cli.internal.experiment;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellComparison;
import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Contrast;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.experiment.stats.Estimate;
import dev.tricolor.bench.internal.report.render.Markdown;
import dev.tricolor.bench.internal.report.sweep.Caveats;
import dev.tricolor.support.internal.text.Sizes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep's means and ratios, as text. */
final class Tables {
  static final String LEGEND =
      "Means are ± their 95% interval, and ratios have theirs in brackets. ≈ marks a ratio that"
          + " is\n"
          + "within the error of 1. Overhead is a lower bound: time over the least time outside"
          + " pauses.\n";

  private static final MathContext DIGITS = new MathContext(3);
  private static final List<String> COORDINATES =
      List.of("workload", "collector", "heap", "threads", "rate");

  private Tables() {}

  static String results(SweepSummary summary) {
    return title(summary)
        + "On "
        + Markdown.text(summary.node())
        + ".\n\n"
        + means(summary)
        + failures(summary)
        + (summary.comparisons().isEmpty() ? "" : ratios(summary) + contrasts(summary));
  }

  /** What a dry run shows. */
  static String cells(SweepSummary summary) {
    Map<String, Cell> byKey = new HashMap<>();
    summary.cells().forEach(each -> byKey.put(each.entry().key(), each.cell()));
    Columns table = new Columns(row(COORDINATES, List.of("iterations", "baselines")));
    for (CellSummary each : summary.cells()) {
      String baselines =
          each.entry().baselines().stream()
              .flatMap(key -> Stream.ofNullable(byKey.get(key)))
              .map(baseline -> baseline.apartFrom(each.cell()))
              .collect(Collectors.joining("; "));
      table.add(
          row(
              coordinates(each),
              List.of(each.cell().warmup() + "+" + each.cell().iterations(), baselines)));
    }
    return title(summary) + table;
  }

  private static String title(SweepSummary summary) {
    return "## " + Markdown.text(summary.sweep().name()) + "\n\n";
  }

  private static String means(SweepSummary summary) {
    List<String> measures = summary.sweep().measures();
    Columns table = new Columns(row(row(COORDINATES, measures), List.of("overhead", "n", "note")));
    for (CellSummary cell : summary.cells()) {
      List<String> means =
          measures.stream()
              .map(name -> cell.mean(name).map(mean -> mean(name, mean)).orElse(""))
              .toList();
      String overhead =
          summary
              .lowerBoundOverhead(cell)
              .filter(unused -> measures.contains(Measures.WALL))
              .map(each -> fixed(each.value()))
              .orElse("");
      String note =
          cell.failure().map(failure -> failure.status().toString()).orElseGet(() -> doubts(cell));
      table.add(
          row(
              row(coordinates(cell), means),
              List.of(overhead, Integer.toString(cell.invocations().size()), note)));
    }
    List<String> absent =
        measures.stream()
            .filter(name -> summary.cells().stream().allMatch(cell -> cell.sample(name).isEmpty()))
            .toList();
    return table
        + (absent.isEmpty()
            ? ""
            : "\nNo cell has " + Markdown.text(String.join(" or ", absent)) + ".\n");
  }

  private static String failures(SweepSummary summary) {
    Columns table = new Columns(List.of("failed cell", "why"));
    summary
        .cells()
        .forEach(
            cell ->
                cell.failure()
                    .ifPresent(
                        why ->
                            table.add(
                                List.of(
                                    cell.cell().label(), why.status() + ": " + why.message()))));
    return summary.cells().stream().anyMatch(cell -> cell.failure().isPresent())
        ? "\n" + table
        : "";
  }

  private static String ratios(SweepSummary summary) {
    List<String> measures = summary.sweep().measures();
    Columns table =
        new Columns(row(row(COORDINATES, List.of("over")), row(measures, List.of("note"))));
    for (CellComparison each : summary.comparisons()) {
      List<String> ratios =
          measures.stream().map(name -> each.ratio(name).map(Tables::ratio).orElse("")).toList();
      table.add(
          row(
              row(coordinates(each.subject()), List.of(over(each))),
              row(ratios, List.of(Caveats.of(each)))));
    }
    return "\n" + table;
  }

  private static String contrasts(SweepSummary summary) {
    Columns table =
        new Columns(
            List.of(
                "collector",
                "over",
                "measure",
                "geometric mean",
                "ratios",
                "highest",
                "on",
                "note"));
    for (Contrast contrast : summary.contrasts()) {
      for (String measure : summary.sweep().measures()) {
        contrast
            .highest(measure)
            .filter(unused -> contrast.comparisons().size() > 1)
            .ifPresent(highest -> table.add(contrast(contrast, measure, highest)));
      }
    }
    return table.toString().startsWith("|\n") ? "" : "\n" + table;
  }

  private static List<String> contrast(Contrast contrast, String measure, CellComparison highest) {
    Cell cell = highest.subject().cell();
    Cell baseline = highest.baseline().cell();
    String shared = cell.setup().equals(baseline.setup()) ? cell.setup().label() + " " : "";
    return List.of(
        shared + cell.apartFrom(baseline),
        over(highest),
        measure,
        ratio(contrast.geometricMean(measure).orElseThrow()),
        contrast.measured(measure).size() + " of " + contrast.comparisons().size(),
        ratio(highest.ratio(measure).orElseThrow()),
        cell.work().workload() + " " + cell.heap() + " threads=" + cell.threads(),
        Caveats.among(contrast.measured(measure)));
  }

  private static String over(CellComparison comparison) {
    return comparison.baseline().cell().apartFrom(comparison.subject().cell());
  }

  private static String doubts(CellSummary cell) {
    Stream<String> disturbed =
        cell.disturbed() > 0 ? Stream.of(cell.disturbed() + " disturbed") : Stream.empty();
    return Stream.concat(disturbed, cell.mismatches().stream()).collect(Collectors.joining(", "));
  }

  private static List<String> coordinates(CellSummary summary) {
    Cell cell = summary.cell();
    long bytes = summary.entry().heapBytes();
    String heap =
        cell.heap()
            + (bytes > 0 && !cell.heap().equals(Sizes.format(bytes))
                ? " = " + Sizes.format(bytes)
                : "");
    return List.of(
        cell.work().label(),
        cell.setup().label(),
        heap,
        Integer.toString(cell.threads()),
        Objects.toString(cell.rate(), ""));
  }

  private static String mean(String measure, Estimate mean) {
    boolean megabytes = measure.endsWith("Bytes") && !measure.contains("/");
    double unit = megabytes ? 0x1p20 : 1;
    String margin =
        mean.hasInterval()
            ? " ± " + number((mean.high() - mean.value()) / unit, new MathContext(2))
            : "";
    return number(mean.value() / unit, DIGITS) + margin + (megabytes ? " MB" : "");
  }

  private static String ratio(Estimate ratio) {
    String interval =
        ratio.hasInterval() ? " (" + fixed(ratio.low()) + "–" + fixed(ratio.high()) + ")" : "";
    return (ratio.withinErrorOf(1) ? "≈" : "") + fixed(ratio.value()) + interval;
  }

  private static String fixed(double ratio) {
    return ratio < 0.1 || ratio >= 100
        ? number(ratio, new MathContext(2))
        : String.format(Locale.ROOT, "%.2f", ratio);
  }

  private static String number(double value, MathContext digits) {
    if (!Double.isFinite(value)) {
      return "∞";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
  }

  private static List<String> row(List<String> left, List<String> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }
}
