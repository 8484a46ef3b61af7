package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.DeferredProgram;

/** The Benchmarks Game's binary-trees. */
public final class BinaryTrees implements Workload {
  private static final Setting<Integer> DEPTH =
      Setting.integer("depth", 0, 40, "depth of the long-lived tree; each level doubles the work");

  /** The parameters, shared with the plain-Java twin. */
  public record Plan(int depth) {
    public static final int MIN_DEPTH = 4;

    public static Plan read(Settings parameters) {
      return new Plan(parameters.get(DEPTH, 19));
    }

    /** How many short-lived trees of a depth are built. */
    public long trees(int treeDepth) {
      return 1L << (depth - treeDepth + MIN_DEPTH);
    }
  }

  @Override
  public String name() {
    return "binary-trees";
  }

  @Override
  public String summary() {
    return "builds and walks short-lived trees beside a long-lived one (the Benchmarks Game)";
  }

  @Override
  public Program configure(Settings parameters) {
    Plan plan = Plan.read(parameters);
    return new DeferredProgram((stage, main) -> new BinaryTreesProgram(plan, stage.heap(), main));
  }
}
