package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.shared.BuiltInWorkload;
import dev.tricolor.workload.internal.shared.RandomStream;

/**
 * Octane's splay: a large tree that is reshaped all the time, and whose nodes die in middle age.
 */
public final class Splay extends BuiltInWorkload {
  private static final Setting<Integer> NODES =
      Setting.integer("nodes", 0, 1 << 28, "nodes alive at once, over the trees of all threads");
  private static final Setting<Integer> RUNS =
      Setting.integer("runs", 0, 1 << 30, "runs, over all threads; each is one request");
  private static final Setting<Integer> MODIFICATIONS =
      Setting.integer("modifications", 1, 1 << 20, "insertions, each with a removal, in a run");
  private static final Setting<Integer> PAYLOAD_DEPTH =
      Setting.integer("payload-depth", 0, 20, "depth of the tree that each node carries");

  /** The parameters, shared with the plain-Java twin. */
  public record Plan(int nodes, int runs, int modifications, int payloadDepth) {
    /** A payload's leaf holds the numbers from 0 to 9. */
    public static final int NUMBERS = 10;

    /** It also holds a label, the size of Octane's string, that begins with the node's key. */
    public static final int LABEL_WORDS = 5;

    public static Plan read(Settings parameters) {
      return new Plan(
          parameters.get(NODES, 8000),
          parameters.get(RUNS, 1000),
          parameters.get(MODIFICATIONS, 80),
          parameters.get(PAYLOAD_DEPTH, 5));
    }

    /** The index of a run's first key. Those before run 0 fill the trees. */
    public long firstKey(int run) {
      return nodes + (long) run * modifications;
    }
  }

  public Splay() {
    super(
        "splay",
        "inserts and removes nodes with large payloads in splay trees (Octane)",
        Plan::read,
        Run::new);
  }

  /**
   * Each thread has a tree. Every key is read back from its payload exactly once, on removal or at
   * the end, so the sum does not depend on how the keys were shared out.
   */
  private static final class Run implements Program {
    private final Plan plan;
    private final long seed;
    private final SplayTrees trees;
    private final SplayPayloads payloads;
    private final Statics forest;

    Run(Plan plan, Stage stage, Mutator main) {
      this.plan = plan;
      seed = stage.seed();
      trees = SplayTrees.define(stage.heap());
      payloads = SplayPayloads.define(stage.heap(), plan.payloadDepth());
      forest = main.newStatics(stage.threads());
    }

    @Override
    public void prepare(Stage stage, Mutator main) {
      for (int tree = 0; tree < forest.count(); tree++) {
        main.storeStatic(forest, tree, 0);
      }
    }

    @Override
    public String iterate(Stage stage, Mutator main) {
      return Long.toHexString(stage.inParallel(main, this::tend));
    }

    private long tend(Mutator mutator, Stage.Worker worker) {
      int tree = worker.index();
      int threads = forest.count();
      mutator.storeStatic(forest, tree, trees.newTree(mutator));
      for (int index = tree; index < plan.nodes(); index += threads) {
        insert(mutator, tree, index);
      }
      long sum = 0;
      for (int run = tree; run < plan.runs(); run += threads) {
        worker.beginRequest();
        sum += run(mutator, tree, plan.firstKey(run));
        worker.endRequest();
      }
      long root = mutator.load(mutator.loadStatic(forest, tree), SplayTrees.ROOT);
      return sum + sumInOrder(mutator, root, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private long run(Mutator mutator, int tree, long firstKey) {
      long sum = 0;
      for (int i = 0; i < plan.modifications(); i++) {
        insert(mutator, tree, firstKey + i);
        sum += check(mutator, trees.removeBelowRoot(mutator, mutator.loadStatic(forest, tree)));
      }
      return sum;
    }

    private void insert(Mutator mutator, int tree, long index) {
      long key = RandomStream.at(seed, index);
      long node = trees.newNode(mutator, key, payloads.build(mutator, key));
      trees.insert(mutator, mutator.loadStatic(forest, tree), node);
    }

    private long check(Mutator mutator, long node) {
      long payload = mutator.load(node, SplayTrees.PAYLOAD);
      return payloads.check(mutator, payload, trees.key(mutator, node));
    }

    /** Keys are random, so the recursion is only logarithmically deep. A safepoint. */
    private long sumInOrder(Mutator mutator, long node, long min, long max) {
      if (node == 0) {
        return 0;
      }
      long key = check(mutator, node);
      Expect.that(min <= key && key <= max, "a splay tree's keys are out of order");
      long frame = mutator.enter(1);
      mutator.set(frame, 0, node);
      mutator.poll();
      long left = mutator.load(mutator.get(frame, 0), SplayTrees.LEFT);
      long sum = key + sumInOrder(mutator, left, min, key - 1);
      long right = mutator.load(mutator.get(frame, 0), SplayTrees.RIGHT);
      mutator.leave(frame);
      return sum + sumInOrder(mutator, right, key + 1, max);
    }
  }
}
