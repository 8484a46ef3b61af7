package dev.tricolor.bench.internal.experiment.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a plan asked for when it last ran. Only the invocations that it names are its results.
 *
 * @param plan the plan file's name without ".toml", with its folder's if another plan had that name
 * @param files the plan and its unchanged copies, relative to the results; older manifests lack it
 */
public record Manifest(int format, String plan, List<Sweep> sweeps, @Nullable List<String> files) {
  public static final int MAX_INVOCATIONS = 100;

  /** Of a plan that is not stored yet. */
  public Manifest(String plan, List<Sweep> sweeps) {
    this(ResultDirectory.FORMAT, plan, sweeps, null);
  }

  /**
   * One cross product.
   *
   * @param invocations of each cell
   * @param measures those that the plan wants shown, the main one first
   */
  public record Sweep(String name, int invocations, List<String> measures, List<Entry> cells) {
    public Sweep {
      if (invocations < 1 || invocations > MAX_INVOCATIONS) {
        throw new IllegalArgumentException("invocations must be from 1 to " + MAX_INVOCATIONS);
      }
    }
  }

  /**
   * A cell of a sweep.
   *
   * @param heapBytes 0 if the minimum heap could not be found
   * @param baselines the keys of the sweep's cells that it is divided by
   */
  public record Entry(String key, Cell cell, long heapBytes, List<String> baselines) {}
}
