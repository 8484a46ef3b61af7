package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import dev.tricolor.bench.internal.experiment.result.CellSetup;
import java.util.Set;

/**
 * What is installed, and so what a plan may ask for. It refuses with a {@code BadInputException}.
 */
public interface Installation {
  /** These setups are about to be checked, which may be quicker for all at once. */
  default void expect(Set<CellSetup> setups) {}

  /** Refuses a cell whose workload or parameters are wrong, and runs nothing. */
  void checkWork(Cell cell, Sources sources);

  /** Refuses a cell that could not start under any workload. Its heap is in bytes. */
  void checkSetup(Cell cell, Sources sources);

  /** Whether the collector takes a number of workers. */
  boolean hasWorkers(boolean hotspot, String collector, Sources sources);
}
