package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.workload.Program;
import dev.tricolor.workload.Stage;

/** The checksum is the number of nodes visited. */
final class BinaryTreesProgram implements Program {
  private final BinaryTrees.Plan plan;
  private final Trees trees;
  private final Statics longLived;

  BinaryTreesProgram(BinaryTrees.Plan plan, Heap heap, Mutator main) {
    this.plan = plan;
    trees = new Trees(heap.recordType("TreeNode", 2, 0));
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
    for (int depth = BinaryTrees.Plan.MIN_DEPTH; depth <= plan.depth(); depth += 2) {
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
