package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.scenario.Link;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Routine;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The scenarios that are one step simpler than a given one. */
final class Simplifications {
  private final Scenario scenario;
  private final List<Scenario> simpler = new ArrayList<>();

  private Simplifications(Scenario scenario) {
    this.scenario = scenario;
  }

  /** Those that take away most come first. */
  static List<Scenario> of(Scenario scenario) {
    Simplifications all = new Simplifications(scenario);
    all.dropCollections();
    all.dropMutators();
    IntStream.range(0, scenario.nodes().size()).forEach(all::dropNode);
    IntStream.range(0, scenario.routines().size()).forEach(all::simplifyRoutine);
    scenario.links().forEach(link -> all.simpler.add(withoutLink(scenario, link)));
    IntStream.range(0, scenario.nodes().size()).forEach(all::simplifyNode);
    all.simpler.add(scenario.withRegisters(false));
    all.simpler.removeIf(scenario::equals);
    return all.simpler;
  }

  /**
   * The scenarios in which the first mutator makes one of the starting heap's references itself.
   */
  static List<Scenario> withLinkAsStore(Scenario scenario) {
    List<Scenario> explicit = new ArrayList<>();
    Routine first = scenario.routines().get(0);
    for (Link link : scenario.links()) {
      if (!scenario.node(link.holder()).kind().isWeak()) {
        List<Op> ops = new ArrayList<>(first.ops());
        ops.add(0, Op.put(Op.Kind.STORE, link.holder(), link.slot(), link.target()));
        List<Integer> objects =
            Stream.of(link.holder(), link.target())
                .filter(id -> !scenario.node(id).kind().isRoot())
                .toList();
        explicit.add(
            withRoutine(withoutLink(scenario, link), 0, first.holding(objects).doing(ops)));
      }
    }
    return explicit;
  }

  private void dropCollections() {
    for (int i = 0; i < scenario.afterwards().size(); i++) {
      simpler.add(scenario.withCollections(scenario.cycles(), without(scenario.afterwards(), i)));
    }
    for (int i = 0; i < scenario.cycles().size(); i++) {
      simpler.add(scenario.withCollections(without(scenario.cycles(), i), scenario.afterwards()));
    }
  }

  private void dropMutators() {
    for (int i = 0; i < scenario.routines().size() && scenario.routines().size() > 1; i++) {
      Routine leaving = scenario.routines().get(i);
      Scenario fewer = scenario.withRoutines(without(scenario.routines(), i));
      simpler.add(fewer);
      // The first of the others takes over what it holds and does.
      Routine heir = fewer.routines().get(0);
      List<Op> ops = Stream.concat(heir.ops().stream(), leaving.ops().stream()).toList();
      simpler.add(withRoutine(fewer, 0, heir.holding(leaving.held()).doing(ops)));
    }
  }

  private void dropNode(int gone) {
    if (scenario.nodes().size() == 1) {
      return;
    }
    IntUnaryOperator ids = id -> id == gone ? Op.NULL : id > gone ? id - 1 : id;
    List<Link> links =
        scenario.links().stream()
            .filter(link -> link.holder() != gone && link.target() != gone)
            .map(l -> new Link(ids.applyAsInt(l.holder()), l.slot(), ids.applyAsInt(l.target())))
            .toList();
    UnaryOperator<Routine> renumber =
        routine ->
            new Routine(
                routine.held().stream().filter(id -> id != gone).map(ids::applyAsInt).toList(),
                routine.ops().stream()
                    .filter(op -> !op.mentions(gone) || storesOnly(op, gone))
                    .map(op -> op.renumbered(ids))
                    .toList());
    simpler.add(
        scenario.withHeap(without(scenario.nodes(), gone), links).withEachRoutine(renumber));
  }

  /** Such an operation can store null instead. */
  private static boolean storesOnly(Op op, int node) {
    return op.kind() != Op.Kind.CLONE && op.node() != node && op.other() != node;
  }

  private void simplifyRoutine(int index) {
    Routine routine = scenario.routines().get(index);
    for (int i = routine.ops().size() - 1; i >= 0; i--) {
      replaceRoutine(index, routine.doing(without(routine.ops(), i)));
    }
    for (int i = 0; i < routine.ops().size(); i++) {
      holdFromStart(index, i);
      for (Op plainer : plainer(routine.ops().get(i))) {
        replaceRoutine(index, routine.doing(replacing(routine.ops(), i, plainer)));
      }
    }
    for (int i = 0; i < routine.held().size(); i++) {
      replaceRoutine(index, new Routine(without(routine.held(), i), routine.ops()));
    }
  }

  /** Replaces a load or an allocation by holding its result from the start. */
  private void holdFromStart(int index, int position) {
    Routine routine = scenario.routines().get(index);
    Op op = routine.ops().get(position);
    int node = op.kind() == Op.Kind.ALLOCATE ? op.node() : Op.NULL;
    for (Link link : scenario.links()) {
      boolean loads =
          op.kind() == Op.Kind.LOAD && link.holder() == op.node() && link.slot() == op.slot();
      node = loads ? link.target() : node;
    }
    if (node != Op.NULL && !routine.held().contains(node) && !scenario.node(node).kind().isRoot()) {
      Node held = scenario.node(node);
      Node born = held.age() == Node.Age.UNBORN ? held.aged(Node.Age.YOUNG) : held;
      Routine shorter = routine.holding(List.of(node)).doing(without(routine.ops(), position));
      simpler.add(withRoutine(withNode(node, born), index, shorter));
    }
  }

  private List<Op> plainer(Op op) {
    List<Op> ops = new ArrayList<>();
    Op.Kind kind = op.kind();
    boolean run = kind == Op.Kind.COPY || kind == Op.Kind.FILL;
    if (run && op.number() > 1) {
      for (int cut : new int[] {op.number() / 2, 1}) {
        ops.add(op.at(op.slot(), op.otherSlot(), op.number() - cut));
        int source = kind == Op.Kind.COPY ? op.otherSlot() + cut : 0;
        ops.add(op.at(op.slot() + cut, source, op.number() - cut));
      }
    } else if (Set.of(Op.Kind.EXCHANGE, Op.Kind.COMPARE_AND_SET, Op.Kind.INITIALIZE, Op.Kind.FILL)
        .contains(kind)) {
      ops.add(Op.put(Op.Kind.STORE, op.node(), op.slot(), op.value()));
    } else if (kind == Op.Kind.COPY) {
      IntStream.range(Op.NULL, scenario.nodes().size())
          .filter(id -> id == Op.NULL || !scenario.node(id).kind().isRoot())
          .forEach(id -> ops.add(Op.put(Op.Kind.STORE, op.node(), op.slot(), id)));
    } else if (kind == Op.Kind.CONSTRUCT) {
      ops.add(Op.on(Op.Kind.ALLOCATE, op.node()));
    } else if (kind == Op.Kind.CLONE) {
      ops.add(Op.on(Op.Kind.ALLOCATE, op.value()));
    } else if (kind == Op.Kind.STORE) {
      ops.add(Op.put(kind, op.node(), op.slot(), Op.NULL));
    } else if (kind == Op.Kind.CHURN && op.number() > 32) {
      ops.add(Op.churn(op.number() / 2));
    }
    return ops;
  }

  private void simplifyNode(int id) {
    Node node = scenario.node(id);
    replaceNode(id, node.sized(node.slots(), node.dataBytes(), 0));
    if (node.age() == Node.Age.OLD || node.age() == Node.Age.SURVIVOR) {
      replaceNode(id, node.aged(Node.Age.YOUNG));
    }
    if (node.kind() == Node.Kind.STATICS && node.age() != Node.Age.UNBORN) {
      Node array = new Node(node.name(), Node.Kind.ARRAY, node.slots(), 0, node.age(), 0);
      simpler.add(withNode(id, array).withEachRoutine(each -> each.holding(List.of(id))));
    }
    boolean isCloned = scenario.ops().anyMatch(op -> op.kind() == Op.Kind.CLONE && op.mentions(id));
    if (node.kind().hasOneSlot() || isCloned) {
      return;
    }
    if (node.kind() == Node.Kind.FINALIZABLE || node.kind() == Node.Kind.INSTANCE) {
      replaceNode(
          id,
          new Node(
              node.name(),
              Node.Kind.RECORD,
              node.slots(),
              node.dataBytes(),
              node.age(),
              node.gapBytes()));
    }
    if (node.kind().isRecord()
        && scenario.ops().noneMatch(op -> op.node() == id && op.usesData())) {
      replaceNode(id, node.sized(node.slots(), 0, node.gapBytes()));
    }
    BitSet used = new BitSet();
    scenario.links().stream()
        .filter(link -> link.holder() == id)
        .forEach(link -> used.set(link.slot()));
    scenario.ops().forEach(op -> op.addSlotsUsed(id, used));
    keepSlots(id, used);
    used.set(0, used.length());
    keepSlots(id, used);
  }

  /** Takes away a node's other slots, and renumbers these. */
  private void keepSlots(int id, BitSet kept) {
    Node node = scenario.node(id);
    IntBinaryOperator slots =
        (holder, slot) -> holder == id ? kept.get(0, slot).cardinality() : slot;
    List<Link> links =
        scenario.links().stream()
            .map(l -> new Link(l.holder(), slots.applyAsInt(l.holder(), l.slot()), l.target()))
            .toList();
    UnaryOperator<Op> moved =
        op ->
            op.at(
                slots.applyAsInt(op.node(), op.slot()),
                slots.applyAsInt(op.other(), op.otherSlot()),
                op.number());
    Node smaller = node.sized(kept.cardinality(), node.dataBytes(), node.gapBytes());
    simpler.add(
        scenario
            .withHeap(replacing(scenario.nodes(), id, smaller), links)
            .withEachRoutine(each -> each.doing(each.ops().stream().map(moved).toList())));
  }

  private void replaceNode(int id, Node node) {
    simpler.add(withNode(id, node));
  }

  private void replaceRoutine(int index, Routine routine) {
    simpler.add(withRoutine(scenario, index, routine));
  }

  private Scenario withNode(int id, Node node) {
    return scenario.withHeap(replacing(scenario.nodes(), id, node), scenario.links());
  }

  private static Scenario withRoutine(Scenario scenario, int index, Routine routine) {
    return scenario.withRoutines(replacing(scenario.routines(), index, routine));
  }

  private static Scenario withoutLink(Scenario scenario, Link link) {
    List<Link> links = scenario.links();
    return scenario.withHeap(scenario.nodes(), without(links, links.indexOf(link)));
  }

  static <T> List<T> without(List<T> items, int index) {
    List<T> rest = new ArrayList<>(items);
    rest.remove(index);
    return rest;
  }

  private static <T> List<T> replacing(List<T> items, int index, T item) {
    List<T> changed = new ArrayList<>(items);
    changed.set(index, item);
    return changed;
  }
}
