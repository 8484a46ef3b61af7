package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;

/** The Benchmarks Game's binary-trees. */
public final class BinaryTrees extends BuiltInWorkload {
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

  public BinaryTrees() {
    super(
        "binary-trees",
        "builds and walks short-lived trees beside a long-lived one (the Benchmarks Game)",
        Plan::read,
        Run::new);
  }

  /** The checksum is the number of nodes visited. */
  private static final class Run implements Program {
    private final Plan plan;
    private final Trees trees;
    private final Statics longLived;

    Run(Plan plan, Stage stage, Mutator main) {
      this.plan = plan;
      trees = new Trees(stage.heap().recordType("TreeNode", 2, 0));
      longLived = main.newStatics(1);
    }

    @Override
    public void prepare(Stage stage, Mutator main) {
      main.storeStatic(longLived, 0, 0);
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      long nodes = buildAndWalk(main, plan.depth() + 1);
      main.storeStatic(longLived, 0, trees.bottomUp(main, plan.depth()));
      for (int depth = Plan.MIN_DEPTH; depth <= plan.depth(); depth += 2) {
        nodes += stage.inParallel(main, shortLived(depth, stage.threads()));
      }
      return Long.toString(nodes + Trees.walk(main, main.loadStatic(longLived, 0), plan.depth()));
    }

    private Stage.Task shortLived(int depth, int threads) {
      long count = plan.trees(depth);
      return (mutator, worker) -> {
        long nodes = 0;
        for (long tree = worker.index(); tree < count; tree += threads) {
          nodes += buildAndWalk(mutator, depth);
        }
        return nodes;
      };
    }

    private long buildAndWalk(Mutator mutator, int depth) {
      return Trees.walk(mutator, trees.bottomUp(mutator, depth), depth);
    }
  }
}
