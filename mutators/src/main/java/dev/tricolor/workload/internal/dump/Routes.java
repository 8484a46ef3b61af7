package dev.tricolor.workload.internal.dump;

import java.util.BitSet;

/** The shortest strong path from a root to each node, and which nodes may be replaced by a copy. */
final class Routes {
  static final int MAX_DEPTH = 256;

  private final int[] parents;
  private final int[] slots;
  private final BitSet reachable = new BitSet();
  private final BitSet held = new BitSet();
  private final BitSet shared = new BitSet();

  /** Reachable nodes by increasing depth. The first {@link #destinations} are within reach. */
  private final int[] order;

  private int found;
  private int destinations;

  Routes(DumpGraph graph) {
    parents = new int[graph.nodes()];
    slots = new int[graph.nodes()];
    order = new int[graph.nodes()];
    search(graph);
    findShared(graph);
  }

  /** How many nodes lie on paths of at most {@link #MAX_DEPTH} nodes. */
  int destinations() {
    return destinations;
  }

  int destination(int index) {
    return order[index];
  }

  /** Null for a root. */
  int parent(int node) {
    return parents[node];
  }

  /** The parent's slot that holds the node, or a root's index. */
  int slot(int node) {
    return slots[node];
  }

  boolean isStronglyReachable(int node) {
    return reachable.get(node);
  }

  /** Whether just one slot refers to the node: no other does, no root and no reference object. */
  boolean hasOneHolder(int node) {
    return !shared.get(node);
  }

  private void search(DumpGraph graph) {
    for (int root = 0; root < graph.roots(); root++) {
      reach(graph.root(root), DumpGraph.NULL, root);
    }
    for (int next = 0, depth = 1; next < found; depth++) {
      int endOfLevel = found;
      if (depth <= MAX_DEPTH) {
        destinations = endOfLevel;
      }
      for (; next < endOfLevel; next++) {
        int node = order[next];
        for (int slot = 0; slot < graph.slots(node); slot++) {
          reach(graph.target(node, slot), node, slot);
        }
      }
    }
  }

  private void reach(int node, int parent, int slot) {
    if (node != DumpGraph.NULL && !reachable.get(node)) {
      reachable.set(node);
      parents[node] = parent;
      slots[node] = slot;
      order[found++] = node;
    }
  }

  private void findShared(DumpGraph graph) {
    for (int root = 0; root < graph.roots(); root++) {
      shared.set(graph.root(root));
    }
    for (int node = 0; node < graph.nodes(); node++) {
      if (graph.referent(node) != DumpGraph.NULL) {
        shared.set(graph.referent(node));
      }
      for (int slot = 0; slot < graph.slots(node); slot++) {
        int target = graph.target(node, slot);
        if (target != DumpGraph.NULL) {
          (held.get(target) ? shared : held).set(target);
        }
      }
    }
  }
}
