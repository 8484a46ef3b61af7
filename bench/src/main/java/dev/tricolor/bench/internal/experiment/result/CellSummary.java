package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.bench.internal.experiment.stats.Estimate;
import dev.tricolor.bench.internal.experiment.stats.Observations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The invocations of one cell on one kind of node. A cell with a failed invocation has no figures,
 * since those that survived would flatter it.
 */
public final class CellSummary {
  private final Manifest.Entry entry;
  private final List<StoredInvocation> invocations;
  private final List<ReportedSetup> reports;
  private final Set<String> mismatches = new LinkedHashSet<>();
  private final Map<String, Observations> samples = new LinkedHashMap<>();
  private final Map<String, Optional<Observations>> quotients = new LinkedHashMap<>();

  /** A point of a curve, over the invocations. */
  public record Point(double x, Estimate y) {}

  public CellSummary(Manifest.Entry entry, List<StoredInvocation> invocations) {
    this.invocations = List.copyOf(invocations);
    reports =
        invocations.stream()
            .map(each -> new ReportedSetup(entry.cell().setup(), each.outcome().effective()))
            .toList();
    LongStream reported = reports.stream().mapToLong(ReportedSetup::heapBytes);
    long heapBytes = reported.filter(bytes -> bytes > 0).findFirst().orElse(entry.heapBytes());
    this.entry = new Manifest.Entry(entry.key(), entry.cell(), heapBytes, entry.baselines());
    Map<String, List<Double>> values = new LinkedHashMap<>();
    for (StoredInvocation each : invocations) {
      JvmResult outcome = each.outcome();
      if (outcome.succeeded()) {
        Mismatch.of(cell().setup(), each.heapBytes(), outcome.effective())
            .forEach(mismatch -> mismatches.add(mismatch.words()));
      }
      outcome.measures().forEach((name, value) -> append(values, name, value));
    }
    if (failure().isEmpty()) {
      values.forEach((name, all) -> samples.put(name, new Observations(all)));
    }
  }

  /** Its heap is the one that the runs reported, if any did. */
  public Manifest.Entry entry() {
    return entry;
  }

  public Cell cell() {
    return entry.cell();
  }

  /** Empty for a cell that has not run yet. */
  public List<StoredInvocation> invocations() {
    return invocations;
  }

  /** The first invocation that failed. */
  public Optional<JvmResult> failure() {
    return invocations.stream()
        .map(StoredInvocation::outcome)
        .filter(each -> !each.succeeded())
        .findFirst();
  }

  /** How many of the invocations were disturbed. They count in the figures. */
  public long disturbed() {
    return invocations.stream().filter(StoredInvocation::disturbed).count();
  }

  /** How the runs that gave figures differed from the cell, by their own reports. */
  public List<String> mismatches() {
    return List.copyOf(mismatches);
  }

  /** How the two ran on unequal terms, if they are one collector on the two runtimes. */
  public List<String> differencesFrom(CellSummary baseline) {
    return hasFigures() && baseline.hasFigures()
        ? new PeerDifferences(reports.get(0), baseline.reports.get(0)).words()
        : List.of();
  }

  public boolean hasFigures() {
    return !invocations.isEmpty() && failure().isEmpty();
  }

  public Set<String> measures() {
    return Collections.unmodifiableSet(samples.keySet());
  }

  /** The measure is a name, or "A/B" for each invocation's quotient of two. */
  public Optional<Observations> sample(String measure) {
    return measure.contains("/") && !samples.containsKey(measure)
        ? quotients.computeIfAbsent(measure, this::quotient)
        : Optional.ofNullable(samples.get(measure));
  }

  private Optional<Observations> quotient(String measure) {
    String[] names = measure.split("/", 2);
    List<Double> values =
        invocations.stream()
            .map(each -> each.outcome().measures())
            .map(all -> all.getOrDefault(names[0], Double.NaN) / all.getOrDefault(names[1], 0.0))
            .filter(Double::isFinite)
            .toList();
    return values.isEmpty() || failure().isPresent()
        ? Optional.empty()
        : Optional.of(new Observations(values));
  }

  public Optional<Estimate> mean(String measure) {
    return sample(measure).map(Observations::mean);
  }

  /** The mean at each x that every invocation has, in the first of these curves that it has. */
  public List<Point> curve(String... names) {
    Map<Double, List<Double>> values = new TreeMap<>();
    for (StoredInvocation each : invocations) {
      Map<String, Curve> curves = each.outcome().curves();
      Curve curve =
          Stream.of(names).filter(curves::containsKey).findFirst().map(curves::get).orElse(null);
      for (int i = 0; curve != null && i < curve.x().size(); i++) {
        append(values, curve.x().get(i), curve.y().get(i));
      }
    }
    return values.entrySet().stream()
        .filter(each -> failure().isEmpty() && each.getValue().size() == invocations.size())
        .map(each -> new Point(each.getKey(), new Observations(each.getValue()).mean()))
        .toList();
  }

  private static <K> void append(Map<K, List<Double>> lists, K key, double value) {
    lists.computeIfAbsent(key, unused -> new ArrayList<>()).add(value);
  }
}
