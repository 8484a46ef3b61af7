package dev.tricolor.bench.internal.experiment.result;

import java.util.List;

/**
 * What a plan asked for when it last ran. Only the invocations that it names are its results.
 *
 * @param plan the plan file's name without ".toml"
 */
public record Manifest(int format, String plan, List<Sweep> sweeps) {
  /**
   * One cross product.
   *
   * @param invocations of each cell
   * @param measures those that the plan wants shown, the main one first
   */
  public record Sweep(String name, int invocations, List<String> measures, List<Entry> cells) {}

  /**
   * A cell of a sweep.
   *
   * @param heapBytes 0 if the minimum heap could not be found
   * @param baselines the keys of the sweep's cells that it is divided by
   */
  public record Entry(String key, Cell cell, long heapBytes, List<String> baselines) {}
}
