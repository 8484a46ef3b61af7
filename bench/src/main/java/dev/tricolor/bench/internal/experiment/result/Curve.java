package dev.tricolor.bench.internal.experiment.result;

import java.util.List;

/** Points in the order of x. */
public record Curve(List<Double> x, List<Double> y) {
  /** Percentile, from 0 to 100, against a request's milliseconds. */
  public static final String REQUESTS = "requests";

  /** Window in milliseconds against the least share of it, from 0 to 1, that pauses left. */
  public static final String UTILISATION = "utilisation";

  /** The same with stalls, where they lower it. HotSpot's log does not show its own. */
  public static final String UTILISATION_WITH_STALLS = "utilisationWithStalls";

  public Curve {
    if (x.size() != y.size()) {
      throw new IllegalArgumentException("a curve needs one y for each x");
    }
  }
}
