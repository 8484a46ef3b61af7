package dev.tricolor.bench.internal.experiment.slurm;

import java.util.List;

/**
 * A job array, as Slurm knows it.
 *
 * @param clusters the value for {@code --clusters}; empty for the local cluster
 */
record BatchJob(String id, String clusters) {
  /** The command that ends it. */
  String cancellation() {
    return "scancel " + String.join(" ", options(clusters, id));
  }

  /** The option that reaches these clusters, if one is needed, and then the other word. */
  static List<String> options(String clusters, String word) {
    return clusters.isEmpty() ? List.of(word) : List.of("--clusters=" + clusters, word);
  }
}
