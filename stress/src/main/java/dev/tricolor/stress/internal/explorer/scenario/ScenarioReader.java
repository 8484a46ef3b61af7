package dev.tricolor.stress.internal.explorer.scenario;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.mutator.Collect;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the text of a scenario: a line for each object, link, mutator and operation. */
public final class ScenarioReader {
  public static final int FORMAT = 1;
  public static final int MAX_BYTES = 1 << 16;

  private static final int MAX_SLOTS = 2048;
  private static final int MAX_OBJECT_BYTES = 1 << 16;
  private static final int MAX_OPS = 200;
  private static final int MAX_COLLECTIONS = 16;

  private final List<Node> nodes = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Routine> routines = new ArrayList<>();
  private final BitSet born = new BitSet();
  private final List<Collect> afterwards = new ArrayList<>();
  private @Nullable List<Collect> cycles;
  private boolean registers;

  private ScenarioReader() {}

  /** The source names the text in messages. */
  public static Scenario read(String source, String text) {
    ScenarioReader reader = new ScenarioReader();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Tokens line = new Tokens(source + ":" + (i + 1), lines.get(i));
      if (!line.isEmpty()) {
        reader.read(line);
        line.end();
      }
    }
    if (reader.nodes.isEmpty() || reader.routines.isEmpty()) {
      throw new BadInputException(source + ": a scenario needs an object and a mutator");
    }
    return new Scenario(
        reader.nodes,
        reader.links,
        reader.routines,
        Objects.requireNonNullElse(reader.cycles, List.of(Collect.CONCURRENT, Collect.YOUNG)),
        reader.afterwards,
        reader.registers);
  }

  private void read(Tokens line) {
    OpReader operands = new OpReader(line, nodes);
    Optional<Node.Kind> kind = line.take(Node.Kind.values());
    if (kind.isPresent()) {
      declare(kind.get(), line);
    } else if (line.take("format")) {
      line.require(line.take(String.valueOf(FORMAT)), "this version reads only format " + FORMAT);
    } else if (line.take("link")) {
      link(operands.place(), operands.object(), line);
    } else if (line.take("mutator")) {
      beginRoutine(operands);
    } else if (line.take("cycles")) {
      cycles = collections(Objects.requireNonNullElseGet(cycles, ArrayList::new), operands);
    } else if (line.take("afterwards")) {
      collections(afterwards, operands);
    } else if (line.take("registers")) {
      registers = true;
    } else {
      append(operands.read(), line);
    }
  }

  private void declare(Node.Kind kind, Tokens line) {
    String name = line.next("the name");
    line.require(
        name.matches("[A-Za-z]\\w{0,23}") && !name.equalsIgnoreCase("null"),
        Tokens.quote(name) + " is no name: use up to 24 letters and digits");
    line.require(
        nodes.stream().noneMatch(node -> node.name().equalsIgnoreCase(name)),
        name + " is declared twice");
    line.requireRoom(nodes, Scenario.MAX_NODES, "a scenario has", "objects");
    int slots =
        switch (kind) {
          case RECORD, FINALIZABLE, ARRAY, STATICS ->
              line.number("the number of slots", 0, MAX_SLOTS);
          case PRIMITIVE_ARRAY, INSTANCE -> 0;
          default -> 1;
        };
    int data =
        kind == Node.Kind.PRIMITIVE_ARRAY
            ? line.number("the number of bytes", 1, MAX_OBJECT_BYTES)
            : 0;
    Node.Age age = line.take(Node.Age.values()).orElse(Node.Age.YOUNG);
    if (kind.isRecord() && line.take("data")) {
      data = line.number("data", 0, MAX_OBJECT_BYTES);
    }
    int gap = line.take("gap") ? line.number("gap", 0, MAX_OBJECT_BYTES) : 0;
    nodes.add(new Node(name, kind, slots, data, age, gap));
  }

  private void link(OpReader.Place place, int target, Tokens line) {
    requireAtStart(place.node(), line);
    requireAtStart(target, line);
    new OpReader(line, nodes).requireReferent(place.node(), target);
    line.require(
        links.stream()
            .noneMatch(link -> link.holder() == place.node() && link.slot() == place.slot()),
        "that slot is linked twice");
    links.add(new Link(place.node(), place.slot(), target));
  }

  private void beginRoutine(OpReader operands) {
    Tokens line = operands.line();
    line.requireRoom(routines, Scenario.MAX_MUTATORS, "a scenario has", "mutators");
    Set<Integer> held = new LinkedHashSet<>();
    while (!line.isEmpty()) {
      int node = operands.object();
      requireAtStart(node, line);
      held.add(node);
    }
    routines.add(new Routine(List.copyOf(held), List.of()));
  }

  private void append(Op op, Tokens line) {
    line.require(!routines.isEmpty(), "an operation must follow a 'mutator' line");
    Routine routine = routines.get(routines.size() - 1);
    line.requireRoom(routine.ops(), MAX_OPS, "a mutator has", "operations");
    if (op.born() != Op.NULL) {
      line.require(!born.get(op.born()), nodes.get(op.born()).name() + " is allocated twice");
      born.set(op.born());
    }
    line.require(
        routines.size() == 1 || (op.kind() != Op.Kind.PUSH && op.kind() != Op.Kind.POP),
        "only the first mutator can push and pop");
    if (op.kind() == Op.Kind.INITIALIZE) {
      line.require(
          routine.ops().contains(Op.on(Op.Kind.ALLOCATE, op.node()))
              && routine.ops().stream().noneMatch(earlier -> spoils(earlier, op)),
          "initialize is the first store to a slot of a new record that has not been stored"
              + " anywhere");
    }
    List<Op> ops = Stream.concat(routine.ops().stream(), Stream.of(op)).toList();
    routines.set(routines.size() - 1, routine.doing(ops));
  }

  /** Whether an operation publishes the record that is to be initialized, or writes that slot. */
  private static boolean spoils(Op earlier, Op initialize) {
    boolean sameSlot = earlier.node() == initialize.node() && earlier.slot() == initialize.slot();
    return earlier.writesSlots() && (sameSlot || earlier.value() == initialize.node());
  }

  private void requireAtStart(int id, Tokens line) {
    Node node = nodes.get(id);
    line.require(node.age() != Node.Age.UNBORN, node.name() + " is unborn at the start");
  }

  private static List<Collect> collections(List<Collect> list, OpReader operands) {
    while (!operands.line().isEmpty()) {
      Collect kind = operands.collection();
      operands.line().requireRoom(list, MAX_COLLECTIONS, "there can be", "collections");
      list.add(kind);
    }
    return list;
  }
}
