package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pairs each cell of a sweep with the cells that it is divided by. */
final class Baselines {
  /** Far more than any table can show, and few enough to be stored. */
  private static final int MAX_PAIRS = 1_000_000;

  private Baselines() {}

  /** The baseline is "hotspot", or a table of the coordinates in which a baseline differs. */
  static Map<Cell, List<Cell>> of(Map<Cell, List<AxisValue>> cells, Value baseline, Axes axes) {

    if (!baseline.isTable() && !baseline.word().equals("hotspot")) {
      throw baseline.error(
          "baseline is \"hotspot\" or a table such as { barriers = \"card\" }, not '%s'"
              .formatted(baseline.text()));
    }
    Function<Cell, List<Cell>> rule =
        baseline.isTable() ? differing(cells, baseline, axes) : peers(cells.keySet());
    Map<Cell, List<Cell>> pairs = new LinkedHashMap<>();
    int count = 0;
    for (Cell cell : cells.keySet()) {
      List<Cell> found = rule.apply(cell);
      pairs.put(cell, found);
      count += found.size();
      if (count > MAX_PAIRS) {
        throw baseline.error(
            "this baseline makes over " + MAX_PAIRS + " ratios; name more of its keys");
      }
    }
    if (count == 0) {
      throw baseline.error(
          "this baseline matches no pair of the sweep's cells; add its value to the sweep");
    }
    return pairs;
  }

  /**
   * HotSpot's collector of the same name. A flag that some Tricolor cell has must be the same on
   * both sides; any other, such as that for compact headers, makes one more peer.
   */
  private static Function<Cell, List<Cell>> peers(Set<Cell> all) {
    Set<String> ourFlags = new HashSet<>();
    all.stream()
        .map(Cell::setup)
        .filter(setup -> !setup.hotspot())
        .forEach(setup -> ourFlags.addAll(setup.flags()));
    Function<Cell, List<Object>> kind =
        cell -> {
          Set<String> flags = new HashSet<>(cell.setup().flags());
          flags.retainAll(ourFlags);
          return List.of(load(cell), cell.setup().collector(), flags);
        };
    Map<List<Object>, List<Cell>> peers =
        all.stream().filter(cell -> cell.setup().hotspot()).collect(Collectors.groupingBy(kind));
    return cell -> {
      List<Cell> found = cell.setup().hotspot() ? null : peers.get(kind.apply(cell));
      return found == null
          ? List.of()
          : onJdkOf(cell, found.stream().filter(peer -> workersAgree(cell, peer)).toList());
    };
  }

  private static boolean workersAgree(Cell one, Cell other) {
    Integer workers = one.setup().gcThreads();
    Integer others = other.setup().gcThreads();
    return workers == null || others == null || workers.equals(others);
  }

  private static Function<Cell, List<Cell>> differing(
      Map<Cell, List<AxisValue>> choicesOf, Value baseline, Axes axes) {
    Map<String, Value> table =
        baseline.table(
            Stream.concat(Stream.of("collectors"), Axes.KEYS.stream()).toList(), "in a baseline");
    List<AxisValue> choices = new ArrayList<>();
    for (List<AxisValue> axis : axes.of(new NestedTables(List.of(table)))) {
      if (axis.size() > 1) {
        throw axis.get(1).origin().error("a baseline has one value for each key");
      }
      choices.addAll(axis);
    }
    Optional<String> collector = Optional.ofNullable(table.get("collectors")).map(Value::word);
    Function<Cell, List<Object>> kind = cell -> List.of(load(cell), cell.setup().hotspot());
    Map<List<Object>, List<Cell>> named =
        choicesOf.keySet().stream()
            .filter(cell -> collector.equals(Optional.of(cell.setup().collector())))
            .collect(Collectors.groupingBy(kind));
    Map<List<Object>, Set<Cell>> nearest = new HashMap<>();
    return cell -> {
      CellDraft draft = new CellDraft().with(Objects.requireNonNull(choicesOf.get(cell)));
      draft.gcThreads =
          cell.setup().gcThreads(); // Its collector may have had no use for the plan's.
      draft.with(choices);
      collector.ifPresent(name -> draft.collector = name);
      Cell wanted = draft.cell();
      // Another collector may well have other barriers, settings and workers.
      List<Cell> others = named.getOrDefault(kind.apply(wanted), List.of());
      Set<Cell> found =
          choicesOf.containsKey(wanted)
              ? Set.of(wanted)
              : nearest.computeIfAbsent(
                  List.of(kind.apply(wanted), draft.jdk),
                  unused -> new LinkedHashSet<>(onJdkOf(wanted, others)));
      return found.contains(cell) ? List.of() : List.copyOf(found);
    };
  }

  /** Those on the cell's JDK, or failing that all. */
  private static List<Cell> onJdkOf(Cell cell, List<Cell> found) {
    List<Cell> sameJdk =
        found.stream().filter(other -> other.setup().jdk() == cell.setup().jdk()).toList();
    return sameJdk.isEmpty() ? found : sameJdk;
  }

  private static List<Object> load(Cell cell) {
    return List.of(
        cell.work(), cell.heap(), cell.threads(), Optional.ofNullable(cell.rate()), cell.seed());
  }
}
