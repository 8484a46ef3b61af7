package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;
import dev.tricolor.workload.internal.data.Expect;

/**
 * The original never reads a short-lived tree. This one follows a single path down each, which
 * gives the checksum something to say without turning the benchmark into a walk.
 */
final class GcBenchProgram implements Program {
  private static final int TREE = 0;
  private static final int ARRAY = 1;

  private final GcBench.Plan plan;
  private final Trees trees;
  private final Type doubles;
  private final Statics longLived;

  GcBenchProgram(GcBench.Plan plan, Heap heap, Mutator main) {
    this.plan = plan;
    trees = new Trees(heap.recordType("Node", 2, 2 * Integer.BYTES));
    doubles = heap.primitiveArrayType("double[]", Double.BYTES);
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
      for (int depth = GcBench.Plan.MIN_DEPTH; depth <= plan.maxDepth(); depth += 2) {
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
