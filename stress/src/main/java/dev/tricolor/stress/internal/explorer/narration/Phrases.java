package dev.tricolor.stress.internal.explorer.narration;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.gc.Header;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Puts operations and accesses in words. */
record Phrases(Scenario scenario, Atlas atlas, Painter painter) {

  /** An operation that is not told by its access to one slot. */
  String of(Op op, int result) {
    String node = scenario.nameOf(op.node());
    String failure = result == Witness.FAILED ? ", but the heap is full" : "";
    return switch (op.kind()) {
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
      case COLLECT ->
          "asks for a " + op.collection().name().toLowerCase(Locale.ROOT) + " collection";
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

  /** Any access. The subject is the node that the thread is working on, if any. */
  String of(long address, boolean writes, long value, int subject) {
    Optional<Atlas.Cell> cell = atlas.cellAt(address);
    Optional<ArenaLayout.Extent> extent = atlas.extentAt(address);
    if (cell.isPresent()) {
      return ofCell(cell.get(), writes, value);
    } else if (extent.isEmpty()) {
      return (writes ? "writes " : "reads ") + atlas.nameOf(address);
    }
    String table = extent.get().name();
    TableRole role = atlas.roleAt(address);
    long offset = address - extent.get().range().start();
    if (role == TableRole.CARDS) {
      String card = cardName(address, offset);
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
    String what =
        atlas
            .objectAt(value)
            .or(() -> atlas.cellAt(value).map(slot -> "the address of " + atlas.nameOf(slot)))
            .orElse(Math.abs(value) < 256 ? Long.toString(value) : "0x" + Long.toHexString(value));
    if (role == TableRole.LOG_ENTRIES && writes) {
      return "logs " + what;
    }
    String place = extent.get().range().bytes() <= Long.BYTES ? table : table + "[" + offset + "]";
    return (writes ? "sets " : "reads ") + place + " = " + what;
  }

  private String ofCell(Atlas.Cell cell, boolean writes, long value) {
    if (cell.slot() != Atlas.Cell.HEADER) {
      return (writes ? "sets " : "reads ") + atlas.nameOf(cell) + " = " + valueOf(cell, value);
    } else if (Header.isForwarded(value)) {
      String name = scenario.nameOf(cell.node());
      return writes ? "forwards " + name + " to a copy" : "finds " + name + " forwarded";
    }
    return (writes ? "writes " : "reads ") + atlas.nameOf(cell);
  }

  private String valueOf(Atlas.Cell cell, long value) {
    return cell.slot() < 0 ? Integer.toString((int) value) : atlas.nameOf(atlas.decode(value));
  }

  /** By the objects that have slots on it. */
  private String cardName(long card, long offset) {
    List<String> names =
        painter.nodesOnCard(card).stream()
            .filter(node -> scenario.node(node).slots() > 0)
            .map(scenario::nameOf)
            .toList();
    return names.isEmpty() ? "card " + offset : "card(" + String.join(", ", names) + ")";
  }

  private String marks() {
    return painter.snapshot(List.of()).objects().stream()
        .map(item -> item.name() + " " + item.colour().name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(", "))
        .replace("none", "white");
  }

  private String run(int node, int from, int count) {
    return scenario.slotName(node, from) + (count > 1 ? ".." + (from + count - 1) : "");
  }
}
