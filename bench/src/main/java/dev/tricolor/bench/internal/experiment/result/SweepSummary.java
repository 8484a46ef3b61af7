package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.bench.internal.experiment.stats.Estimate;
import dev.tricolor.bench.internal.experiment.stats.Quotient;
import dev.tricolor.bench.internal.experiment.stats.Sample;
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

/** One sweep's results on one kind of node. */
public final class SweepSummary {
  private final String plan;
  private final Manifest.Sweep sweep;
  private final String node;
  private final List<CellSummary> cells;
  private final Map<List<Object>, Sample> leastMutatorTimes = new HashMap<>();

  private SweepSummary(String plan, Manifest.Sweep sweep, String node, List<CellSummary> cells) {
    this.plan = plan;
    this.sweep = sweep;
    this.node = node;
    this.cells = cells;
    BinaryOperator<Sample> least =
        BinaryOperator.minBy(Comparator.comparingDouble(Sample::average));
    for (CellSummary each : cells) {
      each.sample(Measures.MUTATOR)
          .ifPresent(time -> leastMutatorTimes.merge(sameWork(each.cell()), time, least));
    }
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
    Map<String, Map<String, List<StoredInvocation>>> byNode =
        invocations.stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.environment().node(),
                    TreeMap::new,
                    Collectors.groupingBy(StoredInvocation::key)));
    if (byNode.isEmpty()) {
      byNode.put("", Map.of());
    }
    List<SweepSummary> summaries = new ArrayList<>();
    byNode.forEach(
        (node, byKey) ->
            summaries.add(
                new SweepSummary(
                    plan,
                    sweep,
                    node,
                    sweep.cells().stream()
                        .map(
                            entry ->
                                new CellSummary(entry, byKey.getOrDefault(entry.key(), List.of())))
                        .toList())));
    return summaries;
  }

  public String plan() {
    return plan;
  }

  public Manifest.Sweep sweep() {
    return sweep;
  }

  /** Empty if nothing has run yet. */
  public String node() {
    return node;
  }

  /** Every cell of the sweep, in the plan's order. */
  public List<CellSummary> cells() {
    return cells;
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
    Optional<Sample> distilled = Optional.ofNullable(leastMutatorTimes.get(sameWork(of.cell())));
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
