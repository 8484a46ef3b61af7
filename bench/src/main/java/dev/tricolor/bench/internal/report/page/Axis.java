package dev.tricolor.bench.internal.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A scale with its ticks, chosen once so that every format draws the same chart. */
public record Axis(String label, boolean log, double min, double max, List<Tick> ticks) {
  /** Values further apart than this factor get a logarithmic axis. */
  private static final double WIDE = 40;

  private static final int MAX_TICKS = 8;

  /** A labelled place on the axis. */
  public record Tick(double at, String label) {}

  /** From 0 at the start to 1 at the end, where anything beyond them stops. */
  public double position(double value) {
    double within = Math.max(min, Math.min(max, value));
    return log ? Math.log(within / min) / Math.log(max / min) : (within - min) / (max - min);
  }

  String labelAt(double value) {
    return ticks.stream()
        .filter(tick -> tick.at() == value)
        .map(Tick::label)
        .findFirst()
        .orElseGet(() -> Numbers.format(value));
  }

  /** For amounts: it starts at zero, unless it is logarithmic. */
  public static Axis ofAmounts(String label, List<DataPoint> points) {
    return spanning(label, points, false);
  }

  /** For ratios: it includes 1. */
  public static Axis ofRatios(String label, List<DataPoint> points) {
    return spanning(label, points, true);
  }

  /** For a swept setting: its values are the ticks, as far as their labels fit. */
  public static Axis ofChoices(String label, List<Tick> choices) {
    List<Tick> sorted = choices.stream().sorted(Comparator.comparingDouble(Tick::at)).toList();
    double low = sorted.get(0).at();
    double high = sorted.get(sorted.size() - 1).at();
    boolean log = low > 0 && high / low >= 16;
    double margin = log ? Math.pow(high / low, 0.04) : high > low ? 0.04 * (high - low) : 1;
    Axis bare =
        log
            ? new Axis(label + " (log)", true, low / margin, high * margin, sorted)
            : new Axis(label, false, low - margin, high + margin, sorted);
    List<Tick> ticks = new ArrayList<>();
    double free = 0;
    for (Tick tick : sorted) {
      double half = 0.012 * (tick.label().length() + 1);
      if (ticks.isEmpty() || bare.position(tick.at()) - half >= free) {
        ticks.add(tick);
        free = bare.position(tick.at()) + half;
      }
    }
    return new Axis(bare.label, log, bare.min, bare.max, ticks);
  }

  /** For percentiles, each at its {@link #nines}. */
  static Axis ofPercentiles() {
    List<Tick> ticks =
        Stream.of("50", "90", "99", "99.9", "99.99")
            .map(each -> new Tick(nines(Double.parseDouble(each)), each))
            .toList();
    return new Axis("percentile", true, 1.6, 13_000, ticks);
  }

  /** One request in this many lies beyond the percentile. */
  public static double nines(double percentile) {
    return 100 / (100 - percentile);
  }

  static Axis ofRows(List<String> names) {
    List<Tick> ticks =
        IntStream.range(0, names.size()).mapToObj(i -> new Tick(i, names.get(i))).toList();
    return new Axis("", false, -0.6, names.size() - 0.4, ticks);
  }

  /** One wild interval may run off the end; it must not squeeze every value into a corner. */
  private static Axis spanning(String label, List<DataPoint> points, boolean ratios) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    DoubleSummaryStatistics ends = new DoubleSummaryStatistics();
    for (DataPoint point : points) {
      Stream.ofNullable(point.y()).forEach(values::accept);
      Stream.of(point.y(), point.low(), point.high())
          .filter(Objects::nonNull)
          .forEach(ends::accept);
    }
    if (ratios || values.getCount() == 0) {
      values.accept(1);
      ends.accept(1);
    }
    double low = Math.max(ends.getMin(), Math.min(values.getMin(), values.getMin() / 1.5));
    double high = Math.min(ends.getMax(), Math.max(values.getMax(), values.getMax() * 1.5));
    String logLabel = label.endsWith(")") ? label.replaceFirst("\\)$", ", log)") : label + " (log)";
    return values.getMin() > 0 && values.getMax() / values.getMin() > (ratios ? 8 : WIDE)
        ? logarithmic(logLabel, low, high)
        : linear(label, ratios ? low - (high - low) / 50 : Math.min(0, values.getMin()), high);
  }

  static Axis linear(String label, double low, double high) {
    double rough = (high > low ? high - low : 1) / 6;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power
            * DoubleStream.of(1, 2, 5).filter(each -> each * power >= rough).findFirst().orElse(10);
    long first = (long) Math.floor(low / step);
    long last = Math.max(first + 1, (long) Math.ceil(high / step));
    List<Tick> ticks = LongStream.rangeClosed(first, last).mapToObj(i -> tick(i * step)).toList();
    return new Axis(label, false, first * step, last * step, ticks);
  }

  static Axis logarithmic(String label, double low, double high) {
    double min = low / 1.2;
    double max = high * 1.2;
    double decades = Math.log10(max / min);
    int stride = (int) Math.ceil(decades / MAX_TICKS);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max); power += stride) {
      for (int digit : decades < 2.5 ? List.of(1, 2, 5) : List.of(1)) {
        double at = digit * Math.pow(10, power);
        if (at >= min && at <= max) {
          ticks.add(tick(at));
        }
      }
    }
    return new Axis(label, true, min, max, ticks);
  }

  private static Tick tick(double at) {
    return new Tick(at, Numbers.significant(at, 9));
  }
}
