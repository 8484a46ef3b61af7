package dev.tricolor.stress.internal.explorer.scenario;

import dev.tricolor.mutator.Collect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A small heap, and what mutators and the collector do to it.
 *
 * @param nodes in the order of their allocation, within each age
 * @param cycles the collections that race with the mutators
 * @param afterwards those that follow, when the mutators have finished
 * @param registers whether a reference goes to a frame only when a safepoint requires it
 */
public record Scenario(
    List<Node> nodes,
    List<Link> links,
    List<Routine> routines,
    List<Collect> cycles,
    List<Collect> afterwards,
    boolean registers) {
  public static final int MAX_NODES = 24;
  public static final int MAX_MUTATORS = 4;

  /** Programs write data from 0 up to this. */
  public static final int MAX_DATA = 30;

  public Scenario {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
    routines = List.copyOf(routines);
    cycles = List.copyOf(cycles);
    afterwards = List.copyOf(afterwards);
  }

  public Node node(int id) {
    return nodes.get(id);
  }

  /** Of all mutators. */
  public Stream<Op> ops() {
    return routines.stream().flatMap(routine -> routine.ops().stream());
  }

  public boolean has(Node.Kind kind) {
    for (Node node : nodes) {
      if (node.kind() == kind) {
        return true;
      }
    }
    return false;
  }

  public boolean has(Predicate<Op> wanted) {
    for (Routine routine : routines) {
      for (Op op : routine.ops()) {
        if (wanted.test(op)) {
          return true;
        }
      }
    }
    return false;
  }

  public String nameOf(int id) {
    return id == Op.NULL ? "null" : node(id).name();
  }

  public String slotName(int id, int slot) {
    return nameOf(id) + "." + slot;
  }

  public String mutatorName(int index) {
    return routines.size() == 1 ? "mutator" : "mutator " + (index + 1);
  }

  /** Whether it ends with two full collections, which no garbage may outlive. */
  public boolean endsQuietly() {
    return afterwards.size() >= 2
        && afterwards.subList(afterwards.size() - 2, afterwards.size()).stream()
            .allMatch(kind -> kind == Collect.FULL);
  }

  public Scenario withHeap(List<Node> nodes, List<Link> links) {
    return new Scenario(nodes, links, routines, cycles, afterwards, registers);
  }

  public Scenario withEachRoutine(UnaryOperator<Routine> change) {
    return withRoutines(routines.stream().map(change).toList());
  }

  public Scenario withRoutines(List<Routine> routines) {
    return new Scenario(nodes, links, routines, cycles, afterwards, registers);
  }

  public Scenario withCollections(List<Collect> cycles, List<Collect> afterwards) {
    return new Scenario(nodes, links, routines, cycles, afterwards, registers);
  }

  public Scenario withRegisters(boolean registers) {
    return new Scenario(nodes, links, routines, cycles, afterwards, registers);
  }

  /** Names the objects A, B, C and so on, in order. */
  public Scenario lettered() {
    List<Node> named = new ArrayList<>();
    char letter = 'A';
    Map<String, Integer> uses = new HashMap<>();
    for (Node node : nodes) {
      String name =
          switch (node.kind()) {
            case STATICS -> "statics";
            case WEAK_HANDLE -> "weak";
            case HANDLE -> "handle";
            default -> String.valueOf(letter++);
          };
      int use = uses.merge(name, 1, Integer::sum);
      named.add(node.named(use == 1 ? name : name + use));
    }
    return withHeap(named, links);
  }
}
