package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import dev.tricolor.bench.internal.experiment.result.Manifest;
import dev.tricolor.support.internal.text.Sizes;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One thing that a plan chose for a cell.
 *
 * @param text how a label shows it
 * @param at its place on an axis; empty if it is no number
 */
record Coordinate(Dimension dimension, String value, String text, OptionalDouble at) {
  static final Dimension WORKLOAD = new Dimension("workload", false);
  static final Dimension HEAP = new Dimension("heap", false);

  private static final Pattern FLAG =
      Pattern.compile("-(?:XX:[-+]?)?(Xm[nsx]|[^=]+)=?(.*)", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("(-?\\d{1,18}(?:\\.\\d+)?)x?");

  /** What a sweep can vary: how memory is managed, or the situation in which that is compared. */
  record Dimension(String name, boolean ofSetup) {}

  static List<Coordinate> of(Manifest.Entry entry) {
    Cell cell = entry.cell();
    CellSetup setup = cell.setup();
    List<Coordinate> choices = new ArrayList<>();
    choices.add(named("collector", true, (setup.hotspot() ? "HotSpot " : "") + setup.collector()));
    if (!setup.barriers().isEmpty()) {
      choices.add(named("barriers", true, String.join(",", setup.barriers())));
    }
    setup.settings().forEach((name, value) -> choices.add(pair(name, true, value)));
    setup.flags().forEach(flag -> choices.add(flag(flag)));
    if (setup.gcThreads() != null) {
      choices.add(pair("gc-threads", true, setup.gcThreads()));
    }
    choices.add(named("JDK", true, "jdk" + setup.jdk()));
    choices.add(named(WORKLOAD.name(), false, cell.work().workload()));
    cell.work().parameters().forEach((name, value) -> choices.add(parameter(name, value)));
    choices.add(pair(HEAP.name(), false, cell.heap()));
    choices.add(pair("threads", false, cell.threads()));
    Long rate = cell.rate();
    choices.add(rate == null ? named("rate", false, "closed loop") : pair("rate", false, rate));
    String seed = Long.toString(cell.seed());
    choices.add(
        new Coordinate(new Dimension("seed", false), seed, "seed=" + seed, OptionalDouble.empty()));
    return choices;
  }

  private static Coordinate named(String name, boolean ofSetup, String value) {
    return new Coordinate(new Dimension(name, ofSetup), value, value, OptionalDouble.empty());
  }

  private static Coordinate pair(String name, boolean ofSetup, Object value) {
    String text = value.toString();
    return new Coordinate(new Dimension(name, ofSetup), text, name + "=" + text, number(text));
  }

  private static Coordinate parameter(String name, String value) {
    return new Coordinate(
        new Dimension("parameter " + name, false), value, name + "=" + value, number(value));
  }

  private static Coordinate flag(String flag) {
    Matcher parts = FLAG.matcher(flag);
    return parts.matches()
        ? new Coordinate(
            new Dimension(parts.group(1), true), parts.group(2), flag, number(parts.group(2)))
        : named(flag, true, flag);
  }

  private static OptionalDouble number(String value) {
    Matcher plain = NUMBER.matcher(value);
    return plain.matches()
        ? OptionalDouble.of(Double.parseDouble(plain.group(1)))
        : Sizes.parse(value).stream().asDoubleStream().findFirst();
  }
}
