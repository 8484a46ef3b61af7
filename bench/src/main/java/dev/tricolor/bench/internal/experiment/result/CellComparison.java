package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.bench.internal.experiment.stats.Estimate;
import dev.tricolor.bench.internal.experiment.stats.Quotient;
import java.util.Optional;

/** A cell and its baseline. {@code ratio.withinErrorOf(1)} says that they cannot be told apart. */
public record CellComparison(CellSummary subject, CellSummary baseline) {
  /** Empty if either side lacks the measure, or has a mean of zero. */
  public Optional<Estimate> ratio(String measure) {
    return quotient(measure).flatMap(Quotient::estimate);
  }

  Optional<Quotient> quotient(String measure) {
    return subject
        .sample(measure)
        .flatMap(above -> baseline.sample(measure).map(below -> new Quotient(above, below)));
  }
}
