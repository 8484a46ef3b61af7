package dev.tricolor.bench.internal.experiment.jvm;

import dev.tricolor.support.internal.process.Child;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Learns whether a JDK starts with a line of flags. That takes a JVM, so no line is tried twice,
 * and a long sweep over numbers is tried as a whole.
 */
final class FlagTrials {
  /** Up to this many lines that differ only in their numbers are each tried. */
  private static final int FEW = 16;

  private static final int SECONDS = 60;
  private static final Pattern NUMBER = Pattern.compile("(?<==|-X[a-z]{2})\\d+(\\.\\d+)?");
  private static final Map<Jdk, FlagTrials> BY_JDK = new ConcurrentHashMap<>();

  private final Function<List<String>, Optional<String>> start;
  private final Map<List<String>, Optional<String>> complaints = new ConcurrentHashMap<>();

  private record Line(List<String> flags, List<Double> numbers, double sum) {
    static Line of(List<String> flags) {
      List<Double> numbers =
          NUMBER
              .matcher(String.join(" ", flags))
              .results()
              .map(each -> Double.valueOf(each.group()))
              .toList();
      return new Line(flags, numbers, numbers.stream().mapToDouble(each -> each).sum());
    }

    String shape() {
      return NUMBER.matcher(String.join(" ", flags)).replaceAll("0");
    }
  }

  /** The function starts a JVM with these flags, and says why it failed. */
  FlagTrials(Function<List<String>, Optional<String>> start) {
    this.start = start;
  }

  static FlagTrials of(Jdk jdk) {
    return BY_JDK.computeIfAbsent(jdk, unused -> new FlagTrials(flags -> start(jdk, flags)));
  }

  /** Empty if the JDK starts. */
  Optional<String> complaint(List<String> flags) {
    return complaints.computeIfAbsent(flags, start);
  }

  /** Tries ahead the lines that will be asked about, on every core, until one fails. */
  void tryAhead(Collection<List<String>> lines) {
    boolean unused =
        lines.stream()
            .distinct()
            .map(Line::of)
            .collect(Collectors.groupingBy(Line::shape, LinkedHashMap::new, Collectors.toList()))
            .values()
            .parallelStream()
            .allMatch(this::acceptsSweep);
  }

  /**
   * HotSpot checks each value as it reads it, even one that a later flag replaces, so one line with
   * all of them finds any that is out of range. How values go together is checked only for the
   * last, so the sweep's corners are tried too. After a failure, halving finds the line to blame.
   */
  private boolean acceptsSweep(List<Line> sweep) {
    if (sweep.size() <= FEW) {
      return sweep.stream().allMatch(line -> complaint(line.flags).isEmpty());
    }
    List<String> all = sweep.stream().flatMap(line -> line.flags.stream()).distinct().toList();
    if (corners(sweep).stream().allMatch(line -> complaint(line.flags).isEmpty())
        && start.apply(all).isEmpty()) {
      sweep.forEach(line -> complaints.putIfAbsent(line.flags, Optional.empty()));
      return true;
    }
    int half = sweep.size() / 2;
    return acceptsSweep(sweep.subList(0, half)) && acceptsSweep(sweep.subList(half, sweep.size()));
  }

  /** For each number, the lines where it is lowest and highest, with the others at either end. */
  private static Set<Line> corners(List<Line> sweep) {
    Set<Line> corners = new LinkedHashSet<>();
    Comparator<Line> bySum = Comparator.comparingDouble(Line::sum);
    for (int i = 0; i < sweep.get(0).numbers.size(); i++) {
      int place = i;
      for (Comparator<Line> others : List.of(bySum, bySum.reversed())) {
        Comparator<Line> order =
            Comparator.<Line>comparingDouble(line -> line.numbers.get(place)).thenComparing(others);
        corners.add(Collections.min(sweep, order));
        corners.add(Collections.max(sweep, order));
      }
    }
    return corners;
  }

  private static Optional<String> start(Jdk jdk, List<String> flags) {
    List<String> command = new ArrayList<>(List.of(jdk.launcher()));
    command.addAll(flags);
    command.add("-version");
    Child.Exit exit = Child.run(command, SECONDS);
    return exit.status() == 0
        ? Optional.empty()
        : Optional.of(
            (exit.err() + exit.out())
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("Error: "))
                .limit(3)
                .collect(Collectors.joining("; ")));
  }
}
