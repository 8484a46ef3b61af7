package dev.tricolor.workload.internal.trace;

import dev.tricolor.workload.internal.trace.LiveGraph.Edge;
import dev.tricolor.workload.internal.trace.LiveGraph.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a node is reachable. If its tree is not anchored, two breadth-first searches
 * take turns, edge by edge: one backward from the top of that tree, and one forward from the
 * anchors. A path that either finds goes into the forest, so it serves later questions too. If
 * either runs out of edges, it has found dead nodes, and their removal pays for its steps.
 */
final class PathSearch {
  /** What is known of a node. */
  enum Reach {
    /** A root reaches it. */
    ROOTED,
    /** It is reached from something that the open locked section holds, if not from a root. */
    HELD,
    DEAD,
    /** The steps ran out. */
    UNDECIDED
  }

  /** The nodes that a search has seen, and its place among their edges. */
  private static final class Frontier {
    private final boolean forward;
    private final List<Node> seen = new ArrayList<>();
    private long number;
    private int scanned;
    private @Nullable Edge next;

    Frontier(boolean forward) {
      this.forward = forward;
    }

    void restart() {
      seen.clear();
      number++;
      scanned = 0;
      next = null;
    }

    /** False if it had been seen. */
    boolean see(Node node) {
      if ((forward ? node.seenForward : node.seenBackward) == number) {
        return false;
      } else if (forward) {
        node.seenForward = number;
      } else {
        node.seenBackward = number;
      }
      return seen.add(node);
    }

    @Nullable Edge nextEdge() {
      while (next == null && scanned < seen.size()) {
        Node node = seen.get(scanned++);
        next = forward ? node.firstOut : node.firstIn;
      }
      Edge edge = next;
      if (edge != null) {
        next = forward ? edge.nextOut : edge.nextIn;
      }
      return edge;
    }
  }

  private final LiveGraph graph;
  private final Frontier forward = new Frontier(true);
  private final Frontier backward = new Frontier(false);
  private long steps;

  PathSearch(LiveGraph graph) {
    this.graph = graph;
  }

  /** The edges looked at so far. Each takes amortised logarithmic time. */
  long steps() {
    return steps;
  }

  Reach reach(Node node, long mostSteps) {
    if (graph.isRoot(node)) {
      return Reach.ROOTED;
    }
    long start = steps;
    restartForward();
    while (!node.isDead()) {
      Node top = (Node) node.root();
      if (top == graph.roots || top == graph.section) {
        return top == graph.roots ? Reach.ROOTED : Reach.HELD;
      }
      backward.restart();
      backward.see(top);
      do {
        if (steps - start >= mostSteps) {
          return Reach.UNDECIDED;
        }
      } while (stepBackward(top) && stepForward(node));
    }
    return Reach.DEAD;
  }

  /** Removes every dead node. */
  void sweep() {
    restartForward();
    for (boolean more = true; more; ) {
      more = stepForward(null);
    }
  }

  private void restartForward() {
    forward.restart();
    forward.see(graph.roots);
    forward.see(graph.section);
  }

  /**
   * False once the wanted node is anchored, or else all that is reachable is, and the rest gone.
   */
  private boolean stepForward(@Nullable Node wanted) {
    steps++;
    Edge edge = forward.nextEdge();
    if (edge == null) {
      graph.removeUnseen(forward.number);
      return false;
    }
    boolean gained = forward.see(edge.target) && graph.attach(edge);
    return !(gained && wanted != null && graph.isAnchored(wanted));
  }

  /** False once the top is anchored, or removed with all that leads to it. */
  private boolean stepBackward(Node top) {
    steps++;
    Edge edge = backward.nextEdge();
    if (edge == null) {
      backward.seen.forEach(graph::remove);
      return false;
    } else if (!backward.see(edge.source)) {
      return true;
    } else if (graph.isAnchored(edge.source)) {
      for (Edge link = edge; link != null; link = link.target == top ? null : link.target.onward) {
        graph.attach(link);
        graph.bringToFront(link);
      }
      return false;
    }
    edge.source.onward = edge;
    return true;
  }
}
