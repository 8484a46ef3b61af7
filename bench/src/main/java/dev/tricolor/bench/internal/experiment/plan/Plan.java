package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.bench.internal.experiment.result.Cell;
import java.util.List;
import java.util.Map;

/**
 * A plan file, checked and with its cross products taken.
 *
 * @param name the file's, without ".toml"
 */
public record Plan(String name, List<Sweep> sweeps) {
  public static final int MAX_CELLS = 10_000;

  /**
   * One cross product.
   *
   * @param twinMinimum whether a workload's minimum heap is its twin's, where it has one
   * @param baselines of each cell that has any
   */
  public record Sweep(
      String name,
      int invocations,
      Limits limits,
      Sources sources,
      boolean twinMinimum,
      List<String> measures,
      List<Cell> cells,
      Map<Cell, List<Cell>> baselines) {

    public Sweep with(int otherInvocations, Limits otherLimits) {
      return new Sweep(
          name, otherInvocations, otherLimits, sources, twinMinimum, measures, cells, baselines);
    }
  }
}
