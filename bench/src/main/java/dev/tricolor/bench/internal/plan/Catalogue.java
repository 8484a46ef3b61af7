package dev.tricolor.bench.internal.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;

/**
 * What is installed, and so what a plan may ask for. It refuses with a {@code BadInputException}.
 */
public interface Catalogue {
  /** Refuses a cell that could not start, and runs nothing. Its heap is in bytes. */
  void check(Cell cell, Sources sources);

  /** Whether the collector takes a number of workers. */
  boolean hasWorkers(boolean hotspot, String collector, Sources sources);
}
