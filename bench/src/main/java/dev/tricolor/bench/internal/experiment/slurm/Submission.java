package dev.tricolor.bench.internal.experiment.slurm;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a later command must know of a job. It is stored before {@code sbatch} starts, and again
 * with the job's id.
 *
 * @param configuration the path of slurm.conf; empty for the usual one
 * @param destinations each value of {@code --clusters} under which the job may be found
 * @param orders the name of the directory that holds its tasks' orders
 */
record Submission(
    int format,
    String name,
    String configuration,
    List<String> destinations,
    String orders,
    @Nullable BatchJob job) {
  Submission {
    // Its files are deleted when the job has ended.
    if (!orders.matches("orders-[-\\w]+")) {
      throw new IllegalArgumentException("'" + orders + "' is no directory of orders");
    }
  }

  Submission acceptedAs(BatchJob accepted) {
    return new Submission(format, name, configuration, destinations, orders, accepted);
  }
}
