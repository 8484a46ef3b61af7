package dev.tricolor.bench.internal.report.sweep;

import dev.tricolor.bench.internal.experiment.result.CellSummary;
import dev.tricolor.bench.internal.report.sweep.Coordinate.Dimension;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what a sweep varies, and names each cell by that alone. */
final class SweepShape {
  private final Map<CellSummary, List<Coordinate>> choices = new LinkedHashMap<>();
  private final Set<Coordinate> shared = new LinkedHashSet<>();
  private final Set<Dimension> variedInSetups;

  /** The dimensions that take several numbers. */
  final List<Dimension> axes;

  private final Map<Dimension, Set<Dimension>> ties = new HashMap<>();

  SweepShape(List<CellSummary> cells) {
    cells.forEach(cell -> choices.put(cell, Coordinate.of(cell.entry())));
    choices.values().stream().findFirst().ifPresent(shared::addAll);
    choices.values().forEach(shared::retainAll);
    variedInSetups =
        all()
            .filter(each -> !shared.contains(each))
            .map(Coordinate::dimension)
            .filter(Dimension::ofSetup)
            .collect(Collectors.toSet());
    Map<Dimension, List<Coordinate>> numbers =
        group(
            all().filter(each -> each.at().isPresent()).distinct().toList(), Coordinate::dimension);
    numbers.values().removeIf(values -> values.size() < 2);
    axes = List.copyOf(numbers.keySet());
  }

  /** What every cell has in common. */
  String shared() {
    return shared.stream().map(Coordinate::text).collect(Collectors.joining(" "));
  }

  /** The cell's choice in that dimension, if it is a number. */
  Optional<Coordinate> along(Dimension axis, CellSummary cell) {
    return of(cell)
        .filter(each -> each.dimension().equals(axis) && each.at().isPresent())
        .findFirst();
  }

  /** The axis, and whatever always has the same value, as gc-threads may with threads. */
  Set<Dimension> tiedTo(Dimension axis) {
    return ties.computeIfAbsent(axis, this::findTies);
  }

  private Set<Dimension> findTies(Dimension axis) {
    List<Optional<OptionalDouble>> places = places(axis);
    return axes.stream().filter(other -> places(other).equals(places)).collect(Collectors.toSet());
  }

  private List<Optional<OptionalDouble>> places(Dimension axis) {
    return choices.keySet().stream().map(cell -> along(axis, cell).map(Coordinate::at)).toList();
  }

  /** How the cell manages memory. */
  String setup(CellSummary cell, Set<Dimension> leftOut) {
    String label = label(cell, true, leftOut);
    if (!label.isEmpty()) {
      return label;
    }
    boolean othersDiffer = !leftOut.containsAll(variedInSetups);
    return othersDiffer ? "default" : of(cell).findFirst().orElseThrow().text();
  }

  String setup(CellSummary cell) {
    return setup(cell, Set.of());
  }

  /** The setup, and whatever else sets the cell apart from another. */
  String beside(CellSummary cell, CellSummary other) {
    Stream<String> apart =
        of(cell)
            .filter(each -> !each.dimension().ofSetup() && of(other).noneMatch(each::equals))
            .map(Coordinate::text);
    return Stream.concat(Stream.of(setup(cell)), apart).collect(Collectors.joining(" "));
  }

  /** The workload, and its parameters, heap, threads and rate as far as they vary. */
  String situation(CellSummary cell, Set<Dimension> leftOut) {
    String label = label(cell, false, leftOut);
    boolean oneWorkload =
        shared.stream().anyMatch(each -> each.dimension().equals(Coordinate.WORKLOAD));
    return oneWorkload ? (cell.cell().work().workload() + " " + label).stripTrailing() : label;
  }

  String situation(CellSummary cell) {
    return situation(cell, Set.of());
  }

  static <K, T> Map<K, List<T>> group(List<T> items, Function<T, K> label) {
    return items.stream()
        .collect(Collectors.groupingBy(label, LinkedHashMap::new, Collectors.toList()));
  }

  private String label(CellSummary cell, boolean ofSetup, Set<Dimension> leftOut) {
    return of(cell)
        .filter(each -> each.dimension().ofSetup() == ofSetup)
        .filter(each -> !leftOut.contains(each.dimension()) && !shared.contains(each))
        .map(Coordinate::text)
        .collect(Collectors.joining(" "));
  }

  private Stream<Coordinate> of(CellSummary cell) {
    return Objects.requireNonNull(choices.get(cell)).stream();
  }

  private Stream<Coordinate> all() {
    return choices.values().stream().flatMap(List::stream);
  }
}
