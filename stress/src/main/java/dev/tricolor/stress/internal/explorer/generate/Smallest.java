package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.mutator.Collect;
import dev.tricolor.stress.internal.explorer.scenario.Link;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Routine;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.trial.Repertoire;
import java.util.ArrayList;
import java.util.List;

/**
 * The programs that the exhaustive search covers. One mutator holds two arrays of one slot, and the
 * second points to a third object. It performs one operation, or moves that object to the first
 * array in one of the shortest ways. Each program comes with the arrays in both orders.
 */
public final class Smallest {
  private static final int MOVED = 2;
  private static final int EXTRA = 3;

  private final List<Scenario> scenarios = new ArrayList<>();
  private final Repertoire repertoire;

  private Smallest(Repertoire repertoire) {
    this.repertoire = repertoire;
  }

  public static List<Scenario> programs(Repertoire repertoire) {
    Smallest smallest = new Smallest(repertoire);
    for (int target = 0; target < 2; target++) {
      smallest.addMoves(target, 1 - target);
      smallest.addSingles(target, 1 - target);
    }
    return List.copyOf(smallest.scenarios);
  }

  private void addSingles(int target, int source) {
    add(source, Op.load(source, 0));
    add(source, Op.put(Op.Kind.STORE, source, 0, Op.NULL));
    add(source, Op.put(Op.Kind.EXCHANGE, source, 0, target));
    add(source, Op.compareAndSet(target, 0, Op.NULL, source));
    add(source, Op.copy(source, 0, target, 0, 1));
    add(source, Op.on(Op.Kind.DROP, source));
    add(source, Op.on(Op.Kind.ALLOCATE, EXTRA));
    add(source, Op.cloneOf(source, EXTRA));
  }

  private void addMoves(int target, int source) {
    Op load = Op.load(source, 0);
    Op erase = Op.put(Op.Kind.STORE, source, 0, Op.NULL);
    Op put = Op.put(Op.Kind.STORE, target, 0, MOVED);
    Op drop = Op.on(Op.Kind.DROP, MOVED);
    add(source, load, erase);
    add(source, load, erase, put, drop);
    add(source, load, put, erase, drop);
    add(source, Op.put(Op.Kind.EXCHANGE, source, 0, Op.NULL), put, drop);
    add(source, Op.copy(source, 0, target, 0, 1), erase);
    add(source, Op.cloneOf(source, EXTRA), erase);
  }

  private void add(int source, Op... ops) {
    Node.Age age = repertoire.generational() ? Node.Age.OLD : Node.Age.YOUNG;
    Node array = new Node("", Node.Kind.ARRAY, 1, 0, age, 0);
    List<Node> nodes = new ArrayList<>(List.of(array, array));
    nodes.add(
        new Node("", Node.Kind.RECORD, 0, 0, repertoire.concurrent() ? age : Node.Age.YOUNG, 0));
    if (ops[0].born() == EXTRA) {
      nodes.add(array.aged(Node.Age.UNBORN));
    }
    Collect cycle = repertoire.concurrent() ? Collect.CONCURRENT : Collect.YOUNG;
    scenarios.add(
        new Scenario(
                nodes,
                List.of(new Link(source, 0, MOVED)),
                List.of(new Routine(List.of(0, 1), List.of(ops))),
                List.of(cycle),
                List.of(),
                false)
            .lettered());
  }
}
