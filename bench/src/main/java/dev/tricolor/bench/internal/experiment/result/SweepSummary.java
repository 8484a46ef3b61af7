package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.bench.internal.stats.Estimate;
import dev.tricolor.bench.internal.stats.Quotient;
import dev.tricolor.bench.internal.stats.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One sweep's results on one kind of node.
 *
 * @param node empty if nothing has run yet
 * @param cells every cell of the sweep, in the plan's order
 */
public record SweepSummary(
    String plan, Manifest.Sweep sweep, String node, List<CellSummary> cells) {
  /** Every sweep of every plan in the directory, once for each kind of node that ran part of it. */
  public static List<SweepSummary> readAll(Path directory) {
    ResultDirectory results = new ResultDirectory(directory);
    return results.manifests().stream().flatMap(each -> read(results, each).stream()).toList();
  }

  public static List<SweepSummary> read(ResultDirectory results, Manifest manifest) {
    List<SweepSummary> summaries = new ArrayList<>();
    for (Manifest.Sweep sweep : manifest.sweeps()) {
      List<Invocation> found = new ArrayList<>();
      for (Manifest.Entry entry : sweep.cells()) {
        for (int round = 1; round <= sweep.invocations(); round++) {
          results.invocation(entry.key(), round).ifPresent(found::add);
        }
      }
      summaries.addAll(of(manifest.plan(), sweep, found));
    }
    return summaries;
  }

  /** One summary for each kind of node among the invocations. */
  public static List<SweepSummary> of(
      String plan, Manifest.Sweep sweep, List<Invocation> invocations) {
    Map<String, Map<String, List<Invocation>>> byNode =
        invocations.stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.environment().node(),
                    TreeMap::new,
                    Collectors.groupingBy(Invocation::key)));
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

  /** Each cell with each of its baselines. */
  public List<Comparison> comparisons() {
    Map<String, CellSummary> byKey = new HashMap<>();
    cells.forEach(cell -> byKey.put(cell.entry().key(), cell));
    return cells.stream()
        .flatMap(
            cell ->
                cell.entry().baselines().stream()
                    .flatMap(key -> Stream.ofNullable(byKey.get(key)))
                    .map(baseline -> new Comparison(cell, baseline)))
        .toList();
  }

  /** The comparisons, gathered by their two setups and by whatever else sets the sides apart. */
  public List<Contrast> contrasts() {
    return comparisons().stream()
        .collect(
            Collectors.groupingBy(SweepSummary::sides, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Contrast::new)
        .toList();
  }

  private static List<Object> sides(Comparison comparison) {
    Cell subject = comparison.subject().cell();
    Cell baseline = comparison.baseline().cell();
    return List.of(subject.setup(), subject.apartFrom(baseline), baseline.apartFrom(subject));
  }

  /**
   * The cell's wall time over the least time outside pauses that any cell of the sweep took for the
   * same work on the same runtime. That time still holds barriers and concurrent work, so memory
   * management costs at least this ratio.
   */
  public Optional<Estimate> lowerBoundOverhead(CellSummary of) {
    List<Object> work = sameWork(of.cell());
    Optional<Sample> distilled =
        cells.stream()
            .filter(each -> sameWork(each.cell()).equals(work))
            .flatMap(each -> each.sample(Measures.MUTATOR).stream())
            .min(Comparator.comparingDouble(Sample::average));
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
