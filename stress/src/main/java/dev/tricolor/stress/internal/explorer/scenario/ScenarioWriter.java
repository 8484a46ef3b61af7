package dev.tricolor.stress.internal.explorer.scenario;

import static dev.tricolor.support.internal.text.Prose.spelling;

import dev.tricolor.support.internal.text.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a scenario as the lines that {@link ScenarioReader} reads. */
public final class ScenarioWriter {
  private ScenarioWriter() {}

  public static List<String> lines(Scenario scenario) {
    List<String> lines = new ArrayList<>();
    lines.add("format " + ScenarioReader.FORMAT);
    scenario.nodes().forEach(node -> lines.add(line(node)));
    for (Link link : scenario.links()) {
      String slot = scenario.slotName(link.holder(), link.slot());
      lines.add("link " + slot + " " + scenario.nameOf(link.target()));
    }
    for (Routine routine : scenario.routines()) {
      lines.add(words("mutator", routine.held().stream().map(scenario::nameOf)));
      routine.ops().forEach(op -> lines.add("  " + spelling(op.kind()) + operands(op, scenario)));
    }
    lines.add(words("cycles", scenario.cycles().stream().map(Prose::spelling)));
    if (!scenario.afterwards().isEmpty()) {
      lines.add(words("afterwards", scenario.afterwards().stream().map(Prose::spelling)));
    }
    if (scenario.registers()) {
      lines.add("registers");
    }
    return lines;
  }

  private static String line(Node node) {
    return spelling(node.kind())
        + " "
        + node.name()
        + size(node)
        + (node.age() == Node.Age.YOUNG ? "" : " " + spelling(node.age()))
        + (node.dataBytes() == 0 || !node.kind().isRecord() ? "" : " data " + node.dataBytes())
        + (node.gapBytes() == 0 ? "" : " gap " + node.gapBytes());
  }

  private static String size(Node node) {
    if (node.kind().hasOneSlot() || node.kind() == Node.Kind.INSTANCE) {
      return "";
    }
    return " " + (node.kind() == Node.Kind.PRIMITIVE_ARRAY ? node.dataBytes() : node.slots());
  }

  private static String operands(Op op, Scenario scenario) {
    String node = " " + scenario.nameOf(op.node());
    String slot = " " + scenario.slotName(op.node(), op.slot());
    String value = " " + scenario.nameOf(op.value());
    return switch (op.kind()) {
      case LOAD -> slot;
      case STORE, INITIALIZE, EXCHANGE -> slot + value;
      case COMPARE_AND_SET -> slot + " " + scenario.nameOf(op.other()) + value;
      case COPY -> " " + scenario.slotName(op.other(), op.otherSlot()) + slot + " " + op.number();
      case FILL -> slot + value + " " + op.number();
      case ALLOCATE -> node + (op.value() == Op.NULL ? "" : value);
      case CONSTRUCT -> node + value + " " + scenario.nameOf(op.other());
      case DROP, READ, HASH, INSPECT, LOCK, UNLOCK, CLEAR, RELEASE -> node;
      case CLONE, REFERS_TO -> node + value;
      case WRITE, WRITE_ALL, REPLACE -> node + " " + op.number();
      case CHURN, PUSH -> " " + op.number();
      case COLLECT -> " " + spelling(op.collection());
      case LEAVE, DEQUEUE, AWAIT_FINALIZERS, INTERN, FENCE, POLL, IDLE, BLOCK, REJOIN, POP, STEAL ->
          "";
    };
  }

  private static String words(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).collect(Collectors.joining(" "));
  }
}
