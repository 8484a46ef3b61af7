package dev.tricolor.workload.internal.twin;

import dev.tricolor.config.Settings;
import dev.tricolor.workload.internal.synthetic.Expect;
import dev.tricolor.workload.internal.synthetic.GcBench;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

final class GcBenchTwin implements Twin {
  private final GcBench.Plan plan;
  private @Nullable Node longLivedTree;
  private double[] longLivedArray = {};

  private static final class Node {
    @Nullable Node left;
    @Nullable Node right;
    int i;
    int j;

    Node() {}

    Node(Node left, Node right) {
      this.left = left;
      this.right = right;
    }

    int count() {
      return left == null ? 1 : 1 + left.count() + Objects.requireNonNull(right).count();
    }
  }

  GcBenchTwin(Settings parameters) {
    plan = GcBench.Plan.read(parameters);
  }

  @Override
  public void prepare(TwinStage stage) {
    longLivedTree = null;
    longLivedArray = new double[0];
  }

  @Override
  public String iterate(TwinStage stage) {
    long sum = stretch();
    longLivedTree = topDown(plan.longLivedDepth());
    longLivedArray = new double[plan.doubles()];
    for (int i = 0; i < plan.doubles() / 2; i++) {
      longLivedArray[i] = 1.0 / i;
    }
    for (int round = 0; round < plan.rounds(); round++) {
      for (int depth = GcBench.Plan.MIN_DEPTH; depth <= plan.maxDepth(); depth += 2) {
        int treeDepth = depth;
        sum += stage.inParallel(member -> shortLived(treeDepth, member.index(), stage.threads()));
      }
    }
    for (double value : longLivedArray) {
      sum += Double.doubleToRawLongBits(value);
    }
    return Long.toHexString(sum + longLivedTree.count());
  }

  private long stretch() {
    return descend(bottomUp(plan.stretchDepth()), plan.stretchDepth(), 0);
  }

  private long shortLived(int depth, int first, int step) {
    long count = plan.trees(depth);
    long sum = 0;
    for (long tree = first; tree < count; tree += step) {
      sum += descend(topDown(depth), depth, tree);
    }
    for (long tree = first; tree < count; tree += step) {
      sum += descend(bottomUp(depth), depth, tree);
    }
    return sum;
  }

  private static Node bottomUp(int depth) {
    if (depth == 0) {
      return new Node();
    }
    Node left = bottomUp(depth - 1);
    Node right = bottomUp(depth - 1);
    return new Node(left, right);
  }

  private static Node topDown(int depth) {
    Node root = new Node();
    populate(root, depth);
    return root;
  }

  private static void populate(Node parent, int depth) {
    if (depth > 0) {
      parent.left = new Node();
      parent.right = new Node();
      populate(parent.left, depth - 1);
      populate(parent.right, depth - 1);
    }
  }

  private static long descend(Node tree, int depth, long path) {
    long length = 0;
    long turns = path;
    for (Node node = tree; node != null; turns >>>= 1) {
      length += 1L + node.i + node.j;
      node = (turns & 1) == 0 ? node.left : node.right;
    }
    Expect.equal(length, depth + 1, "the length of a path down a tree");
    return length;
  }
}
