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
      Op.Kind op =
          line.take(Op.Kind.values())
              .orElseThrow(
                  () ->
                      line.error(Tokens.quote(line.next("")) + " is no declaration or operation"));
      append(operands.read(op), line);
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
    line.require(
        nodes.size() < Scenario.MAX_NODES,
        "a scenario has at most " + Scenario.MAX_NODES + " objects");
    int slots = kind.isWeak() ? 1 : line.number("the number of slots", 0, MAX_SLOTS);
    Node.Age age = line.take(Node.Age.values()).orElse(Node.Age.YOUNG);
    line.require(age != Node.Age.UNBORN || !kind.isRoot(), "a root cannot be unborn");
    int data =
        kind == Node.Kind.RECORD && line.take("data")
            ? line.number("data", 0, MAX_OBJECT_BYTES)
            : 0;
    int gap = line.take("gap") ? line.number("gap", 0, MAX_OBJECT_BYTES) : 0;
    nodes.add(new Node(name, kind, slots, data, age, gap));
  }

  private void link(OpReader.Place place, int target, Tokens line) {
    requireAtStart(place.node(), line);
    requireAtStart(target, line);
    line.require(
        !nodes.get(place.node()).kind().isWeak() || !nodes.get(target).kind().isWeak(),
        "a referent cannot be a weak reference");
    line.require(
        links.stream()
            .noneMatch(link -> link.holder() == place.node() && link.slot() == place.slot()),
        "that slot is linked twice");
    links.add(new Link(place.node(), place.slot(), target));
  }

  private void beginRoutine(OpReader operands) {
    Tokens line = operands.line();
    line.require(
        routines.size() < Scenario.MAX_MUTATORS,
        "a scenario has at most " + Scenario.MAX_MUTATORS + " mutators");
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
    line.require(
        routine.ops().size() < MAX_OPS, "a mutator has at most " + MAX_OPS + " operations");
    if (op.born() != Op.NULL) {
      line.require(!born.get(op.born()), nodes.get(op.born()).name() + " is allocated twice");
      born.set(op.born());
    }
    if (op.kind() == Op.Kind.INITIALIZE) {
      line.require(
          routine.ops().stream()
                  .anyMatch(
                      earlier -> earlier.kind() == Op.Kind.ALLOCATE && earlier.node() == op.node())
              && routine.ops().stream()
                  .noneMatch(
                      earlier ->
                          earlier.writesSlots()
                              && (earlier.value() == op.node()
                                  || (earlier.node() == op.node() && earlier.slot() == op.slot()))),
          "initialize is the first store to a slot of a new record that has not been stored"
              + " anywhere");
    }
    List<Op> ops = Stream.concat(routine.ops().stream(), Stream.of(op)).toList();
    routines.set(routines.size() - 1, new Routine(routine.held(), ops));
  }

  private void requireAtStart(int node, Tokens line) {
    line.require(
        nodes.get(node).age() != Node.Age.UNBORN,
        nodes.get(node).name() + " is unborn at the start");
  }

  private static List<Collect> collections(List<Collect> list, OpReader operands) {
    while (!operands.line().isEmpty()) {
      list.add(operands.collection());
      operands
          .line()
          .require(
              list.size() <= MAX_COLLECTIONS,
              "there can be at most " + MAX_COLLECTIONS + " collections");
    }
    return list;
  }
}
