package dev.tricolor.workload.internal.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a trace that are not yet known to be dead, and the references between them.
 *
 * <p>Some edges form a forest. A node whose tree hangs from one of the two anchors is reachable,
 * and its path is the proof. Removing an edge only cuts the forest. Whether the part that came off
 * still has a path is left to {@link PathSearch}, until somebody needs to know.
 */
final class LiveGraph {
  /** An object of the trace. */
  static final class Node extends ForestNode {
    final long id;
    final int slots;
    final long bytes;

    /** The line that allocated it, which tells it from other objects that have had its number. */
    final long line;

    @Nullable Edge firstIn;
    @Nullable Edge firstOut;

    // The numbers of the latest searches that came by.
    long seenForward;
    long seenBackward;

    /** The edge by which the latest backward search came here. */
    @Nullable Edge onward;

    private @Nullable Edge lastIn;
    private @Nullable Edge treeEdge;
    private int rootEdges;
    private boolean dead;

    private Node(long id, int slots, long bytes, long line) {
      this.id = id;
      this.slots = slots;
      this.bytes = bytes;
      this.line = line;
    }

    boolean isDead() {
      return dead;
    }
  }

  /** A reference. It joins the front of its source's outgoing edges and its target's incoming. */
  static final class Edge {
    final Node source;
    final long label;
    final Node target;
    @Nullable Edge nextIn;
    @Nullable Edge nextOut;
    private @Nullable Edge previousIn;
    private @Nullable Edge previousOut;

    private Edge(Node source, long label, Node target) {
      this.source = source;
      this.label = label;
      this.target = target;
    }
  }

  /** The anchor from which every root's edge starts. */
  final Node roots = new Node(0, 0, 0, 0);

  /** The anchor that holds what has been dropped inside a locked section. */
  final Node section = new Node(0, 0, 0, 0);

  private final Long2ObjectHashMap<Node> byId = new Long2ObjectHashMap<>();
  private final List<Node> nodes = new ArrayList<>();
  private final Consumer<Edge> onDeadEdge;
  private long bytes;
  private long edges;

  /** The listener hears of each edge that goes because its source has died. */
  LiveGraph(Consumer<Edge> onDeadEdge) {
    this.onDeadEdge = onDeadEdge;
  }

  /** The latest node with this number, unless it is known to be dead. */
  @Nullable Node find(long id) {
    return byId.get(id);
  }

  /** The bytes of all that is not known to be dead. */
  long bytes() {
    return bytes;
  }

  /** The nodes and edges that take up memory. */
  long size() {
    return nodes.size() + edges;
  }

  /** Adds a node, and returns the root's edge that holds it. */
  Edge create(long id, int slots, long size, long line) {
    Node node = new Node(id, slots, size, line);
    byId.put(id, node);
    nodes.add(node);
    bytes += size;
    Edge hold = connect(roots, 0, node);
    attach(hold);
    return hold;
  }

  Edge connect(Node source, long label, Node target) {
    Edge edge = new Edge(source, label, target);
    edge.nextIn = target.firstIn;
    if (edge.nextIn != null) {
      edge.nextIn.previousIn = edge;
    } else {
      target.lastIn = edge;
    }
    target.firstIn = edge;
    edge.nextOut = source.firstOut;
    if (edge.nextOut != null) {
      edge.nextOut.previousOut = edge;
    }
    source.firstOut = edge;
    target.rootEdges += source == roots ? 1 : 0;
    edges++;
    return edge;
  }

  void disconnect(Edge edge) {
    unlistIncoming(edge);
    unlistOutgoing(edge);
    edge.target.rootEdges -= edge.source == roots ? 1 : 0;
    edges--;
    if (edge.target.treeEdge == edge) {
      edge.target.treeEdge = null;
      edge.target.cut();
    }
  }

  /** Whether a root points straight at the node. */
  boolean isRoot(Node node) {
    return node.rootEdges > 0;
  }

  boolean isAnchored(Node node) {
    ForestNode top = node.root();
    return top == roots || top == section;
  }

  /** Anchors the target by this edge, whose source is anchored. False if it has a path already. */
  boolean attach(Edge edge) {
    if (edge.target.treeEdge == edge || isAnchored(edge.target)) {
      return false;
    }
    edge.target.cut();
    edge.target.treeEdge = edge;
    edge.target.linkTo(edge.source);
    return true;
  }

  /**
   * Moves the incoming edges that stand before this one to the back. A search has tried them in
   * vain, and a node with many would make every search try them again.
   */
  void bringToFront(Edge edge) {
    Node target = edge.target;
    Edge before = edge.previousIn;
    if (before != null && target.firstIn != null && target.lastIn != null) {
      target.lastIn.nextIn = target.firstIn;
      target.firstIn.previousIn = target.lastIn;
      before.nextIn = null;
      edge.previousIn = null;
      target.firstIn = edge;
      target.lastIn = before;
    }
  }

  /** Forgets a node that nothing reachable points to. */
  void remove(Node node) {
    node.dead = true;
    bytes -= node.bytes;
    if (byId.get(node.id) == node) {
      byId.remove(node.id);
    }
    for (Edge out = node.firstOut; out != null; out = node.firstOut) {
      disconnect(out);
      onDeadEdge.accept(out);
    }
  }

  /** Forgets every node that this forward search, which has run to its end, did not see. */
  void removeUnseen(long search) {
    for (Node node : nodes) {
      if (!node.dead && node.seenForward != search) {
        remove(node);
      }
      node.onward = null;
    }
    nodes.removeIf(Node::isDead);
  }

  private static void unlistIncoming(Edge edge) {
    if (edge.previousIn == null) {
      edge.target.firstIn = edge.nextIn;
    } else {
      edge.previousIn.nextIn = edge.nextIn;
    }
    if (edge.nextIn != null) {
      edge.nextIn.previousIn = edge.previousIn;
    } else {
      edge.target.lastIn = edge.previousIn;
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
