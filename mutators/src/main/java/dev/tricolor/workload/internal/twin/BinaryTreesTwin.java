package dev.tricolor.workload.internal.twin;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.internal.synthetic.BinaryTrees;
import dev.tricolor.workload.internal.synthetic.Expect;
import dev.tricolor.workload.internal.synthetic.Trees;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

final class BinaryTreesTwin implements Twin {
  private final BinaryTrees.Plan plan;
  private @Nullable Node longLived;

  private record Node(@Nullable Node left, @Nullable Node right) {
    /** The children are built first, which lets HotSpot leave out both card marks. */
    static Node bottomUp(int depth) {
      if (depth == 0) {
        return new Node(null, null);
      }
      Node left = bottomUp(depth - 1);
      Node right = bottomUp(depth - 1);
      return new Node(left, right);
    }

    int count() {
      return left == null ? 1 : 1 + left.count() + Objects.requireNonNull(right).count();
    }
  }

  BinaryTreesTwin(Settings parameters) {
    plan = BinaryTrees.Plan.read(parameters);
  }

  @Override
  public void prepare(TwinStage stage) {
    longLived = null;
  }

  @Override
  public String iterate(TwinStage stage) {
    long nodes = buildAndWalk(plan.depth() + 1);
    longLived = Node.bottomUp(plan.depth());
    for (int depth = BinaryTrees.Plan.MIN_DEPTH; depth <= plan.depth(); depth += 2) {
      int treeDepth = depth;
      nodes += stage.inParallel(member -> shortLived(treeDepth, member.index(), stage.threads()));
    }
    return Long.toString(nodes + walk(longLived, plan.depth()));
  }

  private long shortLived(int depth, int first, int step) {
    long count = plan.trees(depth);
    long nodes = 0;
    for (long tree = first; tree < count; tree += step) {
      nodes += buildAndWalk(depth);
    }
    return nodes;
  }

  private static long buildAndWalk(int depth) {
    return walk(Node.bottomUp(depth), depth);
  }

  private static long walk(Node tree, int depth) {
    long nodes = tree.count();
    Expect.equal(nodes, Trees.size(depth), "the number of nodes in a tree");
    return nodes;
  }
}
