package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;

/** Complete binary trees of one type of node, whose first two fields are its children. */
public record Trees(Type node) {
  public static final int LEFT = 0;
  public static final int RIGHT = 1;

  /** A walk polls above this depth: once in about 500 nodes. */
  private static final int UNPOLLED_DEPTH = 8;

  public static long size(int depth) {
    return (2L << depth) - 1;
  }

  /** Children before their parent, so every store initialises. A safepoint. */
  long bottomUp(Mutator mutator, int depth) {
    if (depth == 0) {
      return mutator.allocate(node);
    }
    long left = bottomUp(mutator, depth - 1);
    long frame = mutator.enter(1);
    mutator.set(frame, 0, left);
    long right = bottomUp(mutator, depth - 1);
    left = mutator.get(frame, 0);
    mutator.leave(frame);
    return mutator.allocate(node, left, right);
  }

  /** A parent before its children, so every store points from older to younger. A safepoint. */
  long topDown(Mutator mutator, int depth) {
    long frame = mutator.enter(1);
    mutator.set(frame, 0, mutator.allocate(node));
    populate(mutator, mutator.get(frame, 0), depth);
    long root = mutator.get(frame, 0);
    mutator.leave(frame);
    return root;
  }

  private void populate(Mutator mutator, long parent, int depth) {
    if (depth == 0) {
      return;
    }
    long frame = mutator.enter(1);
    mutator.set(frame, 0, parent);
    long left = mutator.allocate(node);
    mutator.store(mutator.get(frame, 0), LEFT, left);
    long right = mutator.allocate(node);
    mutator.store(mutator.get(frame, 0), RIGHT, right);
    populate(mutator, mutator.load(mutator.get(frame, 0), LEFT), depth - 1);
    populate(mutator, mutator.load(mutator.get(frame, 0), RIGHT), depth - 1);
    mutator.leave(frame);
  }

  /** Counts the nodes of a tree, which must be complete to this depth. A safepoint. */
  static long walk(Mutator mutator, long tree, int depth) {
    long nodes = countPolling(mutator, tree, depth);
    Expect.equal(nodes, size(depth), "the number of nodes in a tree");
    return nodes;
  }

  private static long countPolling(Mutator mutator, long tree, int depth) {
    if (tree == 0) {
      return 0;
    } else if (depth <= UNPOLLED_DEPTH) {
      return count(mutator, tree);
    }
    long frame = mutator.enter(1);
    mutator.set(frame, 0, tree);
    mutator.poll();
    long nodes = 1 + countPolling(mutator, mutator.load(mutator.get(frame, 0), LEFT), depth - 1);
    nodes += countPolling(mutator, mutator.load(mutator.get(frame, 0), RIGHT), depth - 1);
    mutator.leave(frame);
    return nodes;
  }

  private static int count(Mutator mutator, long tree) {
    long left = mutator.load(tree, LEFT);
    if (left == 0) {
      return 1;
    }
    long right = Expect.present(mutator.load(tree, RIGHT), "a right subtree");
    return 1 + count(mutator, left) + count(mutator, right);
  }
}
