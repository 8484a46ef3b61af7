package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.bench.internal.experiment.stats.Estimate;
import dev.tricolor.bench.internal.experiment.stats.Observations;
import dev.tricolor.bench.internal.experiment.stats.Quotient;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One sweep's results on one kind of node.
 *
 * @param node empty if nothing has run yet
 * @param cells every cell of the sweep, in the plan's order
 */
public record SweepSummary(
    String plan,
    Manifest.Sweep sweep,
    String node,
    List<CellSummary> cells,
    Map<List<Object>, Observations> leastMutatorTimes) {
  private static SweepSummary onNode(
      String plan, Manifest.Sweep sweep, String node, List<StoredInvocation> invocations) {
    Map<String, List<StoredInvocation>> byKey =
        invocations.stream().collect(Collectors.groupingBy(StoredInvocation::key));
    List<CellSummary> cells = new ArrayList<>();
    Map<List<Object>, Observations> times = new HashMap<>();
    BinaryOperator<Observations> least =
        BinaryOperator.minBy(Comparator.comparingDouble(Observations::average));
    for (Manifest.Entry entry : sweep.cells()) {
      CellSummary each = new CellSummary(entry, byKey.getOrDefault(entry.key(), List.of()));
      each.sample(Measures.MUTATOR)
          .ifPresent(time -> times.merge(sameWork(each.cell()), time, least));
      cells.add(each);
    }
    return new SweepSummary(plan, sweep, node, List.copyOf(cells), times);
  }

  /** Every sweep of every plan in the directory, once for each kind of node that ran part of it. */
  public static List<SweepSummary> readAll(Path directory) {
    ResultDirectory results = new ResultDirectory(directory);
    return read(results, results.manifests());
  }

  public static List<SweepSummary> read(ResultDirectory results, List<Manifest> manifests) {
    Map<String, SortedSet<Integer>> stored = results.storedRounds();
    List<SweepSummary> summaries = new ArrayList<>();
    for (Manifest manifest : manifests) {
      for (Manifest.Sweep sweep : manifest.sweeps()) {
        List<StoredInvocation> found = new ArrayList<>();
        for (Manifest.Entry entry : sweep.cells()) {
          stored.getOrDefault(entry.key(), Collections.emptySortedSet()).stream()
              .filter(round -> round <= sweep.invocations())
              .forEach(round -> results.invocation(entry.key(), round).ifPresent(found::add));
        }
        summaries.addAll(of(manifest.plan(), sweep, found));
      }
    }
    return summaries;
  }

  /** One summary for each kind of node among the invocations. */
  public static List<SweepSummary> of(
      String plan, Manifest.Sweep sweep, List<StoredInvocation> invocations) {
    Map<String, List<StoredInvocation>> byNode =
        new TreeMap<>(
            invocations.stream().collect(Collectors.groupingBy(each -> each.environment().node())));
    if (byNode.isEmpty()) {
      byNode.put("", List.of());
    }
    return byNode.entrySet().stream()
        .map(each -> onNode(plan, sweep, each.getKey(), each.getValue()))
        .toList();
  }

  /** Each cell with each of its baselines. */
  public List<CellComparison> comparisons() {
    Map<String, CellSummary> byKey = new HashMap<>();
    cells.forEach(cell -> byKey.put(cell.entry().key(), cell));
    return cells.stream()
        .flatMap(
            cell ->
                cell.entry().baselines().stream()
                    .flatMap(key -> Stream.ofNullable(byKey.get(key)))
                    .map(baseline -> new CellComparison(cell, baseline)))
        .toList();
  }

  /**
   * The cell's wall time over the least time outside pauses that any cell of the sweep took for the
   * same work on the same runtime. That time still holds barriers and concurrent work, so memory
   * management costs at least this ratio.
   */
  public Optional<Estimate> lowerBoundOverhead(CellSummary of) {
    Optional<Observations> distilled =
        Optional.ofNullable(leastMutatorTimes.get(sameWork(of.cell())));
    return of.sample(Measures.WALL)
        .flatMap(wall -> distilled.flatMap(least -> new Quotient(wall, least).estimate()));
  }

  private static List<Object> sameWork(Cell cell) {
    return List.of(
        cell.work(),
        cell.threads(),
        Optional.ofNullable(cell.rate()),
        cell.seed(),
        cell.setup().hotspot(),
        cell.setup().jdk());
  }
}
