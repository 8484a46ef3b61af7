package dev.tricolor.stress.internal.explorer.narration;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.story.Snapshot;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import dev.tricolor.support.internal.text.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts operations and accesses in words. */
record Phrases(Scenario scenario, Atlas atlas, Painter painter) {
  /** More white objects than this are not named one by one. */
  private static final int MOST_WHITE = 2;

  /** An operation that is not told by its access to one slot. */
  String of(Op op, int result) {
    String node = scenario.nameOf(op.node());
    String failure = result == Witness.FAILED ? ", but the heap is full" : "";
    return switch (op.kind()) {
      case CLEAR -> "clears " + node;
      case COPY ->
          "copies "
              + run(op.other(), op.otherSlot(), op.number())
              + " to "
              + run(op.node(), op.slot(), op.number());
      case FILL -> run(op.node(), op.slot(), op.number()) + " = " + scenario.nameOf(op.value());
      case ALLOCATE ->
          "allocates "
              + node
              + (op.value() == Op.NULL ? "" : " for " + scenario.nameOf(op.value()))
              + failure;
      case CONSTRUCT ->
          "allocates %s with %s and %s%s"
              .formatted(node, scenario.nameOf(op.value()), scenario.nameOf(op.other()), failure);
      case WRITE_ALL -> "fills " + node + " with " + op.number();
      case INSPECT -> "asks for the type of " + node;
      case LOCK -> "locks " + node;
      case UNLOCK -> "unlocks " + node;
      case RELEASE -> "releases " + node;
      case DEQUEUE -> "takes " + scenario.nameOf(result) + " from the queue";
      case AWAIT_FINALIZERS -> "waits for finalizers";
      case INTERN -> "asks for a constant";
      case FENCE -> "makes a StoreStore fence";
      case POLL -> "polls";
      case IDLE -> "says that it is idle";
      case BLOCK -> "enters a safe region";
      case REJOIN -> "leaves the heap and attaches again";
      case PUSH -> "begins to push task " + op.number();
      case POP -> "begins to pop";
      case STEAL -> "begins to steal";
      case CLONE -> "clones " + node + " as " + scenario.nameOf(op.value()) + failure;
      case DROP -> "drops " + node;
      case HASH -> "takes the identity hash of " + node;
      case CHURN -> "allocates " + op.number() + " bytes of garbage";
      case COLLECT -> "asks for a " + Prose.spelling(op.collection()) + " collection";
      case LEAVE -> "leaves the heap";
      default -> "";
    };
  }

  /** The access that is the point of an operation. */
  String of(Op op, Atlas.Cell cell, boolean writes, long value) {
    String place = atlas.nameOf(cell);
    String what = valueOf(cell, value);
    if (!writes) {
      return op.kind() == Op.Kind.LOAD || op.kind() == Op.Kind.EXCHANGE
          ? "loads " + what + " from " + place
          : "reads " + place + " = " + what;
    }
    return place
        + " = "
        + what
        + switch (op.kind()) {
          case EXCHANGE -> " by exchange";
          case COMPARE_AND_SET -> " by compare-and-set";
          case INITIALIZE -> ", initialising";
          default -> "";
        };
  }

  /** Any access. The operation is the one that the thread is performing, if any. */
  String of(Touch access, @Nullable Op op) {
    long address = access.address();
    boolean writes = access.writes();
    long value = access.value();
    int subject = op == null ? Op.NULL : op.node();
    Optional<Atlas.Cell> cell = atlas.cellAt(address);
    Optional<ArenaLayout.Extent> extent = atlas.extentAt(address);
    if (cell.isPresent()) {
      return ofCell(cell.get(), writes, value);
    } else if (extent.isEmpty()) {
      return ofUnnamed(access, op);
    }

    TableRole role = atlas.roleAt(address);

    if (role == TableRole.CARDS) {
      String card = cardName(address);
      String state = Painter.cardState(value & 0xFF);
      if (writes && (byte) value == CardTable.PRECLEANED) {
        return "precleans " + card;
      }
      return writes ? "makes " + card + " " + state : "finds " + card + " " + state;
    } else if (role == TableRole.MARKING_FLAG && !writes) {
      return "finds marking " + (value == 0 ? "off" : "on");
    } else if (role == TableRole.RESCAN_SET && writes) {
      boolean asks = value != 0 && subject != Op.NULL;
      return asks
          ? "asks for a rescan of " + scenario.nameOf(subject)
          : "takes what is to be rescanned";
    } else if (role == TableRole.MARK_BITS && !writes) {
      return "reads the marks: " + marks();
    }
    if (role == TableRole.LOG_ENTRIES) {
      String what = atlas.valueName(value).orElse("an address");
      return writes ? "logs " + what : "takes " + what + " from a log";
    } else if (role == TableRole.FRAMES) {
      return (writes ? "sets a local to " : "reads a local that holds ") + atlas.nameOf(value);
    }
    return new TablePhrases(scenario, atlas).of(extent.get(), access, op);
  }

  /** In the heap, where no object is known yet. */
  private String ofUnnamed(Touch access, @Nullable Op op) {
    String verb = access.writes() ? "writes " : "reads ";
    int header = atlas.nodeWithHeader(access.value());
    List<Integer> around = atlas.nodesIn(new Range(access.address(), access.address() + 1));
    Optional<String> original = atlas.objectAt(access.address());
    if (original.isPresent() && Header.isForwarded(access.value())) {
      return forwarding(original.get(), access.writes());
    } else if (!around.isEmpty()) {
      return verb + "the length of " + scenario.nameOf(around.get(0));
    } else if (header != Op.NULL) {
      String which = atlas.addressOf(header) == 0 ? "a new " : "another copy of ";
      return verb + "the header of " + which + scenario.nameOf(header);
    }
    boolean makes = op != null && op.born() != Op.NULL;
    return verb
        + "part of "
        + (makes
            ? "the new " + scenario.nameOf(Objects.requireNonNull(op).born())
            : "an unnamed object or copy");
  }

  private String ofCell(Atlas.Cell cell, boolean writes, long value) {
    if (cell.slot() != Atlas.Cell.HEADER) {
      return (writes ? "sets " : "reads ") + atlas.nameOf(cell) + " = " + valueOf(cell, value);
    } else if (Header.isForwarded(value)) {
      return forwarding(scenario.nameOf(cell.node()), writes);
    }
    return (writes ? "writes " : "reads ") + atlas.nameOf(cell);
  }

  private static String forwarding(String name, boolean writes) {
    return writes ? "forwards " + name + " to a copy" : "finds " + name + " forwarded";
  }

  private String valueOf(Atlas.Cell cell, long value) {
    return cell.slot() < 0
        ? ((value & 0xFF) > Scenario.MAX_DATA ? "junk" : Long.toString(value & 0xFF))
        : atlas.nameOf(atlas.decode(value));
  }

  /** By the objects that have slots on it. */
  private String cardName(long card) {
    List<String> names =
        painter.nodesOnCard(card).stream()
            .filter(node -> scenario.node(node).slots() > 0)
            .map(scenario::nameOf)
            .toList();
    return names.isEmpty() ? "a card with no object" : "card(" + String.join(", ", names) + ")";
  }

  private String marks() {
    List<Snapshot.Item> objects = painter.snapshot(List.of()).objects();
    Predicate<Snapshot.Item> isWhite =
        item -> item.colour() == Snapshot.Colour.WHITE || item.colour() == Snapshot.Colour.NONE;
    List<String> parts =
        objects.stream()
            .filter(isWhite.negate())
            .map(item -> item.name() + " " + Prose.spelling(item.colour()))
            .collect(Collectors.toCollection(ArrayList::new));
    List<String> white = objects.stream().filter(isWhite).map(Snapshot.Item::name).toList();
    if (white.size() > MOST_WHITE) {
      parts.add(parts.isEmpty() ? "all white" : "the rest white");
    } else {
      white.forEach(name -> parts.add(name + " white"));
    }
    return String.join(", ", parts);
  }

  private String run(int node, int from, int count) {
    return scenario.slotName(node, from) + (count > 1 ? ".." + (from + count - 1) : "");
  }
}
