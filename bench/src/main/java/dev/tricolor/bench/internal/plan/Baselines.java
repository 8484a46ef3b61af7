package dev.tricolor.bench.internal.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.Setup;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pairs each cell of a sweep with the cells that it is divided by. */
final class Baselines {
  private final Set<Cell> all;
  private final Map<List<Object>, List<Cell>> byLoad;
  private final Set<String> ourFlags;

  private Baselines(Set<Cell> cells) {
    all = cells;
    byLoad = cells.stream().collect(Collectors.groupingBy(Baselines::load));
    ourFlags =
        cells.stream()
            .map(Cell::setup)
            .filter(setup -> !setup.hotspot())
            .flatMap(setup -> setup.flags().stream())
            .collect(Collectors.toSet());
  }

  /** The baseline is "hotspot", or a table of the coordinates in which a baseline differs. */
  static Map<Cell, List<Cell>> of(Set<Cell> cells, Value baseline, Axes axes) {
    Baselines finder = new Baselines(cells);
    Function<Cell, List<Cell>> rule = finder::peers;
    if (baseline.isTable()) {
      rule = finder.differing(baseline, axes);
    } else if (!baseline.word().equals("hotspot")) {
      throw baseline.error(
          "baseline is \"hotspot\" or a table such as { barriers = \"card\" }, not '"
              + baseline.text()
              + "'");
    }
    Map<Cell, List<Cell>> pairs = new LinkedHashMap<>();
    for (Cell cell : cells) {
      List<Cell> found = rule.apply(cell);
      pairs.put(cell, found.contains(cell) ? List.of() : found);
    }
    if (pairs.values().stream().allMatch(List::isEmpty)) {
      throw baseline.error(
          "this baseline matches no pair of the sweep's cells; add its value to the sweep");
    }
    return pairs;
  }

  /**
   * HotSpot's collector of the same name. A flag that some Tricolor cell has must be the same on
   * both sides; any other, such as that for compact headers, makes one more peer.
   */
  private List<Cell> peers(Cell cell) {
    Setup ours = cell.setup();
    return ours.hotspot()
        ? List.of()
        : beside(
            cell,
            peer ->
                peer.hotspot()
                    && peer.collector().equals(ours.collector())
                    && (peer.gcThreads() == null
                        || ours.gcThreads() == null
                        || peer.gcThreads().equals(ours.gcThreads()))
                    && peer.flags().stream()
                        .filter(ourFlags::contains)
                        .collect(Collectors.toSet())
                        .equals(Set.copyOf(ours.flags())));
  }

  private Function<Cell, List<Cell>> differing(Value baseline, Axes axes) {
    Map<String, Value> table =
        baseline.table(
            Stream.concat(Stream.of("collectors"), Axes.KEYS.stream()).toList(), "in a baseline");
    List<Choice> choices = new ArrayList<>();
    for (List<Choice> axis : axes.of(Scope.EMPTY.inner(table))) {
      if (axis.size() > 1) {
        throw axis.get(1).origin().error("a baseline has one value for each key");
      }
      choices.addAll(axis);
    }
    Optional<String> collector = Optional.ofNullable(table.get("collectors")).map(Value::word);
    return cell -> {
      Draft draft = new Draft(cell).with(choices);
      collector.ifPresent(name -> draft.collector = name);
      Cell wanted = draft.cell();
      if (all.contains(wanted)) {
        return List.of(wanted);
      }
      // Another collector may well have other barriers, settings and workers.
      return beside(
          wanted,
          other ->
              collector.equals(Optional.of(other.collector())) && other.hotspot() == draft.hotspot);
    };
  }

  /** The cells under the same load that pass the test: on the same JDK, or failing that on any. */
  private List<Cell> beside(Cell cell, Predicate<Setup> test) {
    List<Cell> found =
        byLoad.getOrDefault(load(cell), List.of()).stream()
            .filter(other -> test.test(other.setup()))
            .toList();
    List<Cell> sameJdk =
        found.stream().filter(other -> other.setup().jdk() == cell.setup().jdk()).toList();
    return sameJdk.isEmpty() ? found : sameJdk;
  }

  private static List<Object> load(Cell cell) {
    return List.of(
        cell.work(), cell.heap(), cell.threads(), Optional.ofNullable(cell.rate()), cell.seed());
  }
}
