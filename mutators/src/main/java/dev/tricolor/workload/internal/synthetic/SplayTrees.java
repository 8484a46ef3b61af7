package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.heap.Heap;
import dev.tricolor.mutator.Mutator;
import dev.tricolor.object.Type;

/**
 * Sleator and Tarjan's top-down splay trees, with distinct keys. A tree is a record that holds the
 * root node. Only the allocating methods are safepoints.
 */
record SplayTrees(Type treeType, Type nodeType, int keyOffset) {
  static final int ROOT = 0;
  static final int LEFT = 0;
  static final int RIGHT = 1;
  static final int PAYLOAD = 2;

  static SplayTrees define(Heap heap) {
    Type node = heap.recordType("SplayNode", 3, Long.BYTES);
    return new SplayTrees(heap.recordType("SplayTree", 1, 0), node, node.dataOffset());
  }

  long newTree(Mutator mutator) {
    return mutator.allocate(treeType);
  }

  long newNode(Mutator mutator, long key, long payload) {
    long frame = mutator.enter(1);
    mutator.set(frame, 0, payload);
    long node = mutator.allocate(nodeType);
    mutator.initialize(node, PAYLOAD, mutator.get(frame, 0));
    mutator.setLong(node, keyOffset, key);
    mutator.leave(frame);
    return node;
  }

  long key(Mutator mutator, long node) {
    return mutator.getLong(node, keyOffset);
  }

  /** Makes the node the root. */
  void insert(Mutator mutator, long tree, long node) {
    long key = key(mutator, node);
    long root = mutator.load(tree, ROOT);
    if (root != 0) {
      root = splay(mutator, root, key);
      int side = key < key(mutator, root) ? LEFT : RIGHT;
      mutator.store(node, side, mutator.load(root, side));
      mutator.store(node, side ^ 1, root);
      mutator.store(root, side, 0);
    }
    mutator.store(tree, ROOT, node);
  }

  /** Removes and returns the node just below the root in order, or else the root itself. */
  long removeBelowRoot(Mutator mutator, long tree) {
    long root = mutator.load(tree, ROOT);
    long victim = root;
    for (long next = mutator.load(root, LEFT); next != 0; next = mutator.load(next, RIGHT)) {
      victim = next;
    }
    long key = key(mutator, victim);
    long removed = splay(mutator, root, key);
    long left = mutator.load(removed, LEFT);
    long rest = mutator.load(removed, RIGHT);
    if (left != 0) {
      left = splay(mutator, left, key);
      mutator.store(left, RIGHT, rest);
      rest = left;
    }
    mutator.store(tree, ROOT, rest);
    return removed;
  }

  /** Returns the new root: the node with this key, or a neighbour of where it would be. */
  private long splay(Mutator mutator, long root, long key) {
    long node = root;
    long smaller = 0;
    long smallerTail = 0;
    long larger = 0;
    long largerTail = 0;
    while (key != key(mutator, node)) {
      int side = key < key(mutator, node) ? LEFT : RIGHT;
      long child = mutator.load(node, side);
      if (child != 0 && (side == LEFT ? key < key(mutator, child) : key > key(mutator, child))) {
        mutator.store(node, side, mutator.load(child, side ^ 1));
        mutator.store(child, side ^ 1, node);
        node = child;
        child = mutator.load(node, side);
      }
      if (child == 0) {
        break;
      }
      if (side == LEFT) {
        larger = append(mutator, larger, largerTail, LEFT, node);
        largerTail = node;
      } else {
        smaller = append(mutator, smaller, smallerTail, RIGHT, node);
        smallerTail = node;
      }
      node = child;
    }
    mutator.store(
        node, LEFT, append(mutator, smaller, smallerTail, RIGHT, mutator.load(node, LEFT)));
    mutator.store(
        node, RIGHT, append(mutator, larger, largerTail, LEFT, mutator.load(node, RIGHT)));
    return node;
  }

  /** Hangs a subtree from the tail of a spine, which may be empty, and returns the spine's head. */
  private static long append(Mutator mutator, long head, long tail, int side, long subtree) {
    if (head == 0) {
      return subtree;
    }
    mutator.store(tail, side, subtree);
    return head;
  }
}
