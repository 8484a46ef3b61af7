package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.bench.internal.experiment.stats.Estimate;
import dev.tricolor.bench.internal.experiment.stats.Quotient;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * All of a sweep's comparisons whose sides differ in one way, over workloads, heaps and threads.
 */
public record Contrast(List<CellComparison> comparisons) {
  /** The comparisons that have a ratio. Say so wherever they are not all. */
  public List<CellComparison> measured(String measure) {
    return comparisons.stream().filter(each -> each.ratio(measure).isPresent()).toList();
  }

  /** Over {@link #measured}. */
  public Optional<Estimate> geometricMean(String measure) {
    return Quotient.geometricMean(
        measured(measure).stream().flatMap(each -> each.quotient(measure).stream()).toList());
  }

  /** The comparison with the highest ratio. */
  public Optional<CellComparison> highest(String measure) {
    return measured(measure).stream()
        .max(Comparator.comparingDouble(each -> each.ratio(measure).orElseThrow().value()));
  }
}
