package dev.tricolor.bench.internal.experiment.result;

import java.util.List;

/** Points in the order of x. */
public record Curve(List<Double> x, List<Double> y) {
  /** Percentile, from 0 to 100, against a request's milliseconds. */
  public static final String REQUESTS = "requests";

  /** Window in milliseconds against minimum mutator utilisation, from 0 to 1. */
  public static final String UTILISATION = "utilisation";
}
