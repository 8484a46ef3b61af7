package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.stress.internal.explorer.scenario.Link;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Routine;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A routine that is being written, with the graph as it will be if nobody interferes. */
final class RoutineDraft {
  private static final int UNSEEN = -2;

  private final List<Node> nodes;
  private final Map<Integer, int[]> slots = new HashMap<>();
  private final List<Integer> heldAtStart;
  private final BitSet held = new BitSet();
  private final BitSet ownRoots = new BitSet();
  private final List<Op> ops = new ArrayList<>();

  /** What was loaded only on the way to something else. */
  private final BitSet borrowed = new BitSet();

  /** It adds the nodes that it allocates to the list. */
  RoutineDraft(List<Node> nodes, List<Link> links, List<Integer> heldAtStart) {
    this.nodes = nodes;
    this.heldAtStart = heldAtStart;
    heldAtStart.forEach(held::set);
    links.forEach(link -> slotsOf(link.holder())[link.slot()] = link.target());
  }

  Routine routine() {
    return new Routine(heldAtStart, ops);
  }

  Node node(int id) {
    return nodes.get(id);
  }

  int target(int node, int slot) {
    return slotsOf(node)[slot];
  }

  boolean holds(int node) {
    return node == Op.NULL
        || held.get(node)
        || isOwnRoot(node)
        || (node(node).kind().isRoot() && node(node).age() != Node.Age.UNBORN);
  }

  boolean isOwnRoot(int node) {
    return ownRoots.get(node);
  }

  boolean isFull() {
    return nodes.size() >= Scenario.MAX_NODES / 2;
  }

  List<Integer> held(IntPredicate wanted) {
    return held.stream().filter(wanted).boxed().toList();
  }

  /** The nodes that loads can get at, weak ones included. */
  List<Integer> reachable(IntPredicate wanted) {
    int[] parents = parents();
    return IntStream.range(0, parents.length)
        .filter(id -> parents[id] != UNSEEN && wanted.test(id))
        .boxed()
        .toList();
  }

  /** The references in reachable nodes. */
  List<Link> links() {
    return linksOf(reachable(id -> true));
  }

  /** The whole graph, as this routine leaves it. */
  List<Link> allLinks() {
    return linksOf(IntStream.range(0, nodes.size()).boxed().toList());
  }

  private List<Link> linksOf(List<Integer> holders) {
    List<Link> links = new ArrayList<>();
    for (int holder : holders) {
      int[] targets = slotsOf(holder);
      for (int slot = 0; slot < targets.length; slot++) {
        if (targets[slot] != Op.NULL) {
          links.add(new Link(holder, slot, targets[slot]));
        }
      }
    }
    return links;
  }

  /** Loads a node along a shortest path, if it is reachable and not held. */
  void acquire(int node) {
    int parent = holds(node) ? UNSEEN : parents()[node];
    if (parent != UNSEEN) {
      acquire(parent);
      int slot = 0;
      while (target(parent, slot) != node) {
        slot++;
      }
      add(Op.load(parent, slot));
      borrowed.set(node);
    }
  }

  void dropBorrowed() {
    borrowed.stream().forEach(this::drop);
    borrowed.clear();
  }

  void drop(int node) {
    if (node != Op.NULL && held.get(node)) {
      add(Op.on(Op.Kind.DROP, node));
    }
  }

  int allocate(Node node) {
    return allocate(node, Op.NULL);
  }

  /** The value is for a node that has one slot. */
  int allocate(Node node, int value) {
    nodes.add(node.aged(Node.Age.UNBORN));
    add(Op.put(Op.Kind.ALLOCATE, nodes.size() - 1, 0, value));
    return nodes.size() - 1;
  }

  int construct(Node record, int first, int second) {
    nodes.add(record.aged(Node.Age.UNBORN));
    add(Op.construct(nodes.size() - 1, first, second));
    return nodes.size() - 1;
  }

  /** Adds a node to the starting heap. */
  int holdFromStart(Node node) {
    nodes.add(node);
    heldAtStart.add(nodes.size() - 1);
    held.set(nodes.size() - 1);
    return nodes.size() - 1;
  }

  int cloneOf(int original) {
    nodes.add(node(original).aged(Node.Age.UNBORN));
    add(Op.cloneOf(original, nodes.size() - 1));
    return nodes.size() - 1;
  }

  void add(Op op) {
    ops.add(op);
    switch (op.kind()) {
      case LOAD -> hold(target(op.node(), op.slot()));
      case STORE, INITIALIZE, COMPARE_AND_SET -> slotsOf(op.node())[op.slot()] = op.value();
      case EXCHANGE -> {
        hold(target(op.node(), op.slot()));
        slotsOf(op.node())[op.slot()] = op.value();
      }
      case COPY ->
          System.arraycopy(
              slotsOf(op.other()), op.otherSlot(), slotsOf(op.node()), op.slot(), op.number());
      case FILL -> Arrays.fill(slotsOf(op.node()), op.slot(), op.slot() + op.number(), op.value());
      case ALLOCATE, CONSTRUCT -> {
        hold(op.node());
        int[] given = {op.value(), op.other()};
        System.arraycopy(given, 0, slotsOf(op.node()), 0, Math.min(2, node(op.node()).slots()));
      }
      case CLEAR -> slotsOf(op.node())[0] = Op.NULL;
      case RELEASE -> ownRoots.clear(op.node());
      case REJOIN -> held.clear();
      case CLONE -> {
        slots.put(op.value(), slotsOf(op.node()).clone());
        hold(op.value());
      }
      case DROP -> held.clear(op.node());
      default -> {}
    }
  }

  private void hold(int node) {
    if (node != Op.NULL) {
      (node(node).kind().isRoot() ? ownRoots : held).set(node);
    }
  }

  private int[] slotsOf(int node) {
    return slots.computeIfAbsent(
        node, id -> IntStream.range(0, node(id).slots()).map(slot -> Op.NULL).toArray());
  }

  /** For each node, the one before it on a shortest path from what is held. */
  private int[] parents() {
    int[] parents = new int[nodes.size()];
    ArrayDeque<Integer> queue = new ArrayDeque<>();
    for (int id = 0; id < parents.length; id++) {
      parents[id] = holds(id) ? Op.NULL : UNSEEN;
      if (holds(id)) {
        queue.add(id);
      }
    }
    while (!queue.isEmpty()) {
      int holder = queue.remove();
      for (int target : slotsOf(holder)) {
        if (target != Op.NULL && parents[target] == UNSEEN) {
          parents[target] = holder;
          queue.add(target);
        }
      }
    }
    return parents;
  }
}
