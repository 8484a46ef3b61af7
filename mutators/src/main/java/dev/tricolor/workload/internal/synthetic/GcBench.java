package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;

/** GCBench, by Ellis, Kovac and Boehm. */
public final class GcBench extends BuiltInWorkload {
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

  public GcBench() {
    super(
        "gcbench",
        "builds trees top-down and bottom-up beside a long-lived tree and array (GCBench)",
        Plan::read,
        Run::new);
  }

  /**
   * The original never reads a short-lived tree. This one follows a single path down each, which
   * gives the checksum something to say without turning the benchmark into a walk.
   */
  private static final class Run implements Program {
    private static final int TREE = 0;
    private static final int ARRAY = 1;

    private final Plan plan;
    private final Trees trees;
    private final Type doubles;
    private final Statics longLived;

    Run(Plan plan, Stage stage, Mutator main) {
      this.plan = plan;
      trees = new Trees(stage.heap().recordType("Node", 2, 2 * Integer.BYTES));
      doubles = stage.heap().primitiveArrayType("double[]", Double.BYTES);
      longLived = main.newStatics(2);
    }

    @Override
    public void prepare(Stage stage, Mutator main) {
      main.storeStatic(longLived, TREE, 0);
      main.storeStatic(longLived, ARRAY, 0);
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      long sum = descend(main, trees.bottomUp(main, plan.stretchDepth()), plan.stretchDepth(), 0);
      main.storeStatic(longLived, TREE, trees.topDown(main, plan.longLivedDepth()));
      fillArray(main);
      for (int round = 0; round < plan.rounds(); round++) {
        for (int depth = Plan.MIN_DEPTH; depth <= plan.maxDepth(); depth += 2) {
          sum += stage.inParallel(main, shortLived(depth, stage.threads()));
        }
      }
      sum += Trees.walk(main, main.loadStatic(longLived, TREE), plan.longLivedDepth());
      return Long.toHexString(sum + sumArray(main));
    }

    private Stage.Task shortLived(int depth, int threads) {
      long count = plan.trees(depth);
      return (mutator, worker) -> {
        long sum = 0;
        for (long tree = worker.index(); tree < count; tree += threads) {
          sum += descend(mutator, trees.topDown(mutator, depth), depth, tree);
        }
        for (long tree = worker.index(); tree < count; tree += threads) {
          sum += descend(mutator, trees.bottomUp(mutator, depth), depth, tree);
        }
        return sum;
      };
    }

    /** Counts the nodes on the path that the bits spell, adding their two ints, which stay zero. */
    private long descend(Mutator mutator, long tree, int depth, long path) {
      int ints = trees.node().dataOffset();
      long length = 0;
      long turns = path;
      for (long node = tree; node != 0 && length <= depth + 1; turns >>>= 1) {
        length += 1L + mutator.getInt(node, ints) + mutator.getInt(node, ints + Integer.BYTES);
        node = mutator.load(node, (int) turns & 1);
      }
      Expect.equal(length, depth + 1, "the length of a path down a tree");
      return length;
    }

    /** Fills the first half, as the original does. */
    private void fillArray(Mutator main) {
      long frame = main.enter(1);
      main.set(frame, 0, main.allocateArray(doubles, plan.doubles()));
      for (int i = 0; i < plan.doubles() / 2; i++) {
        main.setLongAt(main.get(frame, 0), i, Double.doubleToRawLongBits(1.0 / i));
        main.poll();
      }
      main.storeStatic(longLived, ARRAY, main.get(frame, 0));
      main.leave(frame);
    }

    private long sumArray(Mutator main) {
      long frame = main.enter(1);
      main.set(frame, 0, main.loadStatic(longLived, ARRAY));
      long sum = 0;
      for (int i = 0; i < plan.doubles(); i++) {
        sum += main.longAt(main.get(frame, 0), i);
        main.poll();
      }
      main.leave(frame);
      return sum;
    }
  }
}
