package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Workload;
import dev.tricolor.workload.internal.data.DeferredProgram;

/** GCBench, by Ellis, Kovac and Boehm. */
public final class GcBench implements Workload {
  private static final Setting<Integer> STRETCH_DEPTH =
      Setting.integer(
          "stretch-depth", 0, 40, "depth of the first tree, which sets the work at every depth");
  private static final Setting<Integer> LONG_LIVED_DEPTH =
      Setting.integer("long-lived-depth", 0, 40, "depth of the tree that lives throughout");
  private static final Setting<Integer> MAX_DEPTH =
      Setting.integer(
          "max-depth", 4, 40, "short-lived trees have depths 4, 6 and so on up to this");
  private static final Setting<Integer> DOUBLES =
      Setting.integer("doubles", 0, 1 << 30, "length of the array that lives throughout");
  private static final Setting<Integer> ROUNDS =
      Setting.integer("rounds", 1, 1_000_000, "passes over the depths; the original makes one");

  /** The parameters, shared with the plain-Java twin. */
  public record Plan(int stretchDepth, int longLivedDepth, int maxDepth, int doubles, int rounds) {
    public static final int MIN_DEPTH = 4;

    public static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(STRETCH_DEPTH, 18),
          parameters.get(LONG_LIVED_DEPTH, 16),
          parameters.get(MAX_DEPTH, 16),
          parameters.get(DOUBLES, 500_000),
          parameters.get(ROUNDS, 10));
    }

    /** How many trees of a depth are built in each direction, in one round. */
    public long trees(int depth) {
      return 2 * Trees.size(stretchDepth) / Trees.size(depth);
    }
  }

  @Override
  public String name() {
    return "gcbench";
  }

  @Override
  public String summary() {
    return "builds trees top-down and bottom-up beside a long-lived tree and array (GCBench)";
  }

  @Override
  public Program configure(Settings parameters) {
    Plan plan = Plan.read(parameters);
    return new DeferredProgram((stage, main) -> new GcBenchProgram(plan, stage.heap(), main));
  }
}
