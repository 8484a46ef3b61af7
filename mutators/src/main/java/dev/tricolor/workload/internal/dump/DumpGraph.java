package dev.tricolor.workload.internal.dump;

import java.util.BitSet;
import org.agrona.collections.IntArrayList;

/** A dump's objects and edges in flat arrays. Nodes count from 0, and {@link #NULL} is null. */
final class DumpGraph {
  static final int NULL = DumpIndex.NONE;

  private final int objects;
  private final DumpShape[] shapes;
  private final int[] lengths;
  private final int[] referents;
  private final int[] firstEdges;
  private final IntArrayList edges = new IntArrayList(1024, Integer.MIN_VALUE);
  private final IntArrayList roots = new IntArrayList();
  private final BitSet rooted = new BitSet();
  private int nodes;
  private long nominalBytes;

  DumpGraph(int capacity, int objects) {
    this.objects = objects;
    shapes = new DumpShape[capacity];
    lengths = new int[capacity];
    referents = new int[capacity];
    firstEdges = new int[capacity + 1];
  }

  /** Adds a slot to the node that the next {@link #endNode} completes. */
  void addSlot(int target) {
    edges.addInt(target);
  }

  void endNode(DumpShape shape, int length, int referent) {
    shapes[nodes] = shape;
    lengths[nodes] = length;
    referents[nodes] = referent;
    firstEdges[++nodes] = edges.size();
    nominalBytes += shape.nominalBytes(length);
  }

  void addRoot(int node) {
    if (node != NULL && !rooted.get(node)) {
      rooted.set(node);
      roots.addInt(node);
    }
  }

  int nodes() {
    return nodes;
  }

  /** The nodes that are instances or arrays. */
  int objects() {
    return objects;
  }

  int roots() {
    return roots.size();
  }

  int root(int index) {
    return roots.getInt(index);
  }

  DumpShape shape(int node) {
    return shapes[node];
  }

  /** 0 unless the node is an array. */
  int length(int node) {
    return lengths[node];
  }

  int referent(int node) {
    return referents[node];
  }

  int slots(int node) {
    return firstEdges[node + 1] - firstEdges[node];
  }

  int target(int node, int slot) {
    return edges.getInt(firstEdges[node] + slot);
  }

  long nominalBytes(int node) {
    return shapes[node].nominalBytes(lengths[node]);
  }

  long nominalBytes() {
    return nominalBytes;
  }
}
