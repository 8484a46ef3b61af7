package dev.tricolor.workload.internal.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A graph that forgets a node at the very moment when it becomes unreachable, cycles included.
 *
 * <p>It keeps a spanning tree of the live nodes, so removing an edge outside the tree costs
 * nothing. A node that loses its tree edge looks for another holder that is still in the tree.
 * Failing that it comes loose, and its children look in their turn. Loose nodes that the tree then
 * reaches again are taken back, and the rest are dead.
 */
final class LiveGraph {
  /** An object of the trace. */
  static final class Node extends ForestNode {
    final long id;
    final int slots;
    final long bytes;
    private @Nullable Edge firstIn;
    private @Nullable Edge firstOut;
    private @Nullable Edge treeEdge;

    private Node(long id, int slots, long bytes) {
      this.id = id;
      this.slots = slots;
      this.bytes = bytes;
    }
  }

  /** A reference. It is on two lists: its source's outgoing edges and its target's incoming. */
  static final class Edge {
    final Node source;
    final long label;
    private final Node target;
    private @Nullable Edge nextIn;
    private @Nullable Edge previousIn;
    private @Nullable Edge nextOut;
    private @Nullable Edge previousOut;

    private Edge(Node source, long label, Node target) {
      this.source = source;
      this.label = label;
      this.target = target;
    }
  }

  /** The source of every root's edge. */
  final Node roots = new Node(0, 0, 0);

  private final Long2ObjectHashMap<Node> nodes = new Long2ObjectHashMap<>();
  private final ArrayDeque<Node> pending = new ArrayDeque<>();
  private final List<Node> loose = new ArrayList<>();
  private final Consumer<Edge> onDeadEdge;
  private long liveBytes;

  /** The listener hears of each edge that goes because its source has died. */
  LiveGraph(Consumer<Edge> onDeadEdge) {
    this.onDeadEdge = onDeadEdge;
  }

  @Nullable Node find(long id) {
    return nodes.get(id);
  }

  long liveBytes() {
    return liveBytes;
  }

  /** Adds a node, and returns the root's edge that holds it. */
  Edge create(long id, int slots, long bytes) {
    Node node = new Node(id, slots, bytes);
    nodes.put(id, node);
    liveBytes += bytes;
    Edge hold = connect(roots, 0, node);
    adopt(hold);
    return hold;
  }

  Edge connect(Node source, long label, Node target) {
    Edge edge = new Edge(source, label, target);
    edge.nextIn = target.firstIn;
    if (edge.nextIn != null) {
      edge.nextIn.previousIn = edge;
    }
    target.firstIn = edge;
    edge.nextOut = source.firstOut;
    if (edge.nextOut != null) {
      edge.nextOut.previousOut = edge;
    }
    source.firstOut = edge;
    return edge;
  }

  void disconnect(Edge edge) {
    unlistIncoming(edge);
    unlistOutgoing(edge);
    if (edge.target.treeEdge == edge) {
      orphan(edge.target);
      loosenOrphans();
      takeBackReachable();
      forgetDead();
    }
  }

  private void loosenOrphans() {
    for (Node node = pending.poll(); node != null; node = pending.poll()) {
      if (!findHolder(node)) {
        loose.add(node);
        for (Edge out = node.firstOut; out != null; out = out.nextOut) {
          if (out.target.treeEdge == out) {
            orphan(out.target);
          }
        }
      }
    }
  }

  /** Every node is now in the tree or loose, and a loose one has no children. */
  private void takeBackReachable() {
    for (Node candidate : loose) {
      if (candidate.treeEdge == null && findHolder(candidate)) {
        pending.add(candidate);
      }
      for (Node node = pending.poll(); node != null; node = pending.poll()) {
        for (Edge out = node.firstOut; out != null; out = out.nextOut) {
          if (out.target.treeEdge == null) {
            adopt(out);
            pending.add(out.target);
          }
        }
      }
    }
  }

  private void forgetDead() {
    for (Node node : loose) {
      if (node.treeEdge == null) {
        nodes.remove(node.id);
        liveBytes -= node.bytes;
        for (Edge out = node.firstOut; out != null; out = out.nextOut) {
          unlistIncoming(out);
          onDeadEdge.accept(out);
        }
      }
    }
    loose.clear();
  }

  private boolean findHolder(Node node) {
    for (Edge in = node.firstIn; in != null; in = in.nextIn) {
      if (in.source.root() == roots) {
        adopt(in);
        return true;
      }
    }
    return false;
  }

  private void orphan(Node node) {
    node.treeEdge = null;
    node.cut();
    pending.add(node);
  }

  private static void adopt(Edge edge) {
    edge.target.treeEdge = edge;
    edge.target.linkTo(edge.source);
  }

  private static void unlistIncoming(Edge edge) {
    if (edge.previousIn == null) {
      edge.target.firstIn = edge.nextIn;
    } else {
      edge.previousIn.nextIn = edge.nextIn;
    }
    if (edge.nextIn != null) {
      edge.nextIn.previousIn = edge.previousIn;
    }
  }

  private static void unlistOutgoing(Edge edge) {
    if (edge.previousOut == null) {
      edge.source.firstOut = edge.nextOut;
    } else {
      edge.previousOut.nextOut = edge.nextOut;
    }
    if (edge.nextOut != null) {
      edge.nextOut.previousOut = edge.previousOut;
    }
  }
}
