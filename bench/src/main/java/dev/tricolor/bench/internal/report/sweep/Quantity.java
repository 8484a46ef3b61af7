package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.experiment.result.Measures;
import dev.tricolor.bench.internal.experiment.result.SweepSummary;
import dev.tricolor.bench.internal.experiment.stats.Estimate;
import dev.tricolor.bench.internal.experiment.stats.Observations;
import dev.tricolor.bench.internal.report.page.DataPoint;
import dev.tricolor.bench.internal.report.page.Numbers;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A measure of a sweep's cells, with a name and a unit for people. */
final class Quantity {
  static final String LOWER_BOUND = "lowerBoundOverhead";

  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry(Measures.WALL, "wall time"),
          Map.entry(Measures.CPU, "CPU time"),
          Map.entry(Measures.MUTATOR, "mutator time"),
          Map.entry(Measures.PAUSED, "time paused"),
          Map.entry(Measures.REQUEST_P999, "request p99.9"),
          Map.entry(Measures.REQUEST_P9999, "request p99.99"),
          Map.entry(Measures.RESIDENT, "peak resident memory"),
          Map.entry(Measures.LIVE, "live data"),
          Map.entry(LOWER_BOUND, "lower-bound overhead"));

  final String key;
  private final SweepSummary sweep;
  private final String unit;
  private final double scale;
  private final Map<CellSummary, Optional<Estimate>> estimates = new HashMap<>();

  Quantity(String key, SweepSummary sweep) {
    this.key = key;
    this.sweep = sweep;
    String suffixed = key.contains("/") ? "" : key; // A quotient is shown as it is stored.
    boolean bytes = suffixed.endsWith("Bytes");
    double most =
        sweep.cells().stream()
            .flatMap(cell -> cell.sample(key).stream())
            .mapToDouble(Observations::average)
            .max()
            .orElse(0);
    // A tenth, so that a unit serves the smaller values too.
    scale = bytes ? Numbers.byteScale(most / 10) : 1;
    unit =
        bytes
            ? Numbers.byteUnit(most / 10)
            : suffixed.matches("(?s).*(Ms|\\.ms)") ? "ms" : suffixed.endsWith("Percent") ? "%" : "";
  }

  String name() {
    if (key.contains("/")) {
      return key.replace("figure.", "").replace("/", " / ");
    }
    String words =
        key.replaceFirst("^figure\\.", "")
            .replaceFirst("(Ms|\\.ms|Bytes|Percent)$", "")
            .replaceFirst("^(pause|phase)\\.([^.]+)\\.?(.*)", "$3 $2 $1")
            .replaceAll("(?<=\\p{Lower})(?=\\p{Upper})", " ");
    return NAMES.getOrDefault(key, words.strip().toLowerCase(Locale.ROOT));
  }

  String title() {
    String name = name();
    return name.isEmpty() || key.contains("/")
        ? name
        : Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  String label() {
    return unit.isEmpty() ? name() : name() + " (" + unit + ")";
  }

  boolean isPresent() {
    return sweep.cells().stream().anyMatch(this::has);
  }

  boolean has(CellSummary cell) {
    return of(cell).isPresent();
  }

  /** The cell's value, or why it has none. */
  DataPoint point(double x, CellSummary cell) {
    String mark = Caveats.of(cell);
    Estimate value = of(cell).orElse(null);
    if (value == null) {
      return DataPoint.missing(x, cell.hasFigures() ? "no value" : mark);
    }
    return key.equals(LOWER_BOUND)
        ? DataPoint.ratio(x, value, mark)
        : DataPoint.mean(x, value, mark);
  }

  /** For a table that has a column for marks. */
  String text(CellSummary cell) {
    return of(cell).map(key.equals(LOWER_BOUND) ? Numbers::ratio : Numbers::mean).orElse("–");
  }

  private Optional<Estimate> of(CellSummary cell) {
    return estimates.computeIfAbsent(cell, this::estimate);
  }

  private Optional<Estimate> estimate(CellSummary cell) {
    return key.equals(LOWER_BOUND)
        ? sweep.lowerBoundOverhead(cell)
        : cell.mean(key).map(mean -> mean.times(1 / scale));
  }
}
