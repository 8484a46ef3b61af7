package dev.tricolor.stress.internal.explorer.narration;

import dev.tricolor.gc.Header;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.object.HeaderFields;
import dev.tricolor.runtime.internal.object.ObjectType;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.execution.Locals;
import dev.tricolor.stress.internal.explorer.execution.Population;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.schedule.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Keeps track of where a scenario's objects are, and so gives addresses their names. */
final class Atlas {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:\\(?(\\w+|statics or handles)\\)?@)?0x(\\p{XDigit}{1,15})\\b");

  private static final String NO_OBJECT = "junk";

  final Population population;
  final Scenario scenario;
  final Machine machine;
  final Words words;
  final List<Locals> locals;

  /** By node; 0 until it has been seen. */
  private final long[] addresses;

  /** The last node seen at each address, even if it has moved or died since. */
  private final Map<Long, Integer> occupants = new HashMap<>();

  /** A word of a node. The slot is negative for its header and its data. */
  record Cell(int node, int slot) {
    static final int HEADER = -1;
    static final int DATA = -2;
  }

  Atlas(Population population, Words words, List<Locals> locals) {
    this.population = population;
    this.scenario = population.scenario();
    this.machine = population.machine();
    this.words = words;
    this.locals = locals;
    this.addresses = new long[scenario.nodes().size()];
  }

  long addressOf(int node) {
    return addresses[node];
  }

  boolean isLive(int node) {
    return scenario.node(node).kind().isRoot()
        ? population.rootSlot(node) != 0
        : addresses[node] != 0 && population.nodeAt(addresses[node]) == node;
  }

  /** Follows the objects that have moved, and finds those that have been born. */
  void refresh() {
    for (int node = 0; node < addresses.length; node++) {
      long header = addresses[node] == 0 ? 0 : words.read(addresses[node], Long.BYTES);
      if (Header.isForwarded(header)) {
        discover(Header.forwardee(header));
      }
      if (scenario.node(node).kind().isRoot()
          && !scenario.node(node).kind().isWeak()
          && population.rootSlot(node) != 0) {
        long array = reference(population.rootSlot(node));
        addresses[node] = machine.heap().contains(array) ? array : 0;
        if (addresses[node] != 0) {
          occupants.put(array, node);
        }
      }
      for (Locals each : locals) {
        discover(each.holds(node) ? each.peek(population.memory(), node) : 0);
      }
    }
    for (int round = 0; round < 2; round++) {
      for (int node = 0; node < addresses.length; node++) {
        for (int slot = 0; slot < scenario.node(node).slots() && isLive(node); slot++) {
          discover(target(node, slot));
        }
      }
    }
  }

  /** What memory holds in a slot of a live node. */
  long target(int node, int slot) {
    return reference(population.slotOf(node, addresses[node], slot));
  }

  /** The reference that the bits of a slot stand for. */
  long decode(long bits) {
    return machine.objects().width() == Integer.BYTES
        ? Integer.toUnsignedLong((int) bits) << machine.objects().scale()
        : bits & ObjectModel.ADDRESS_BITS;
  }

  Optional<String> objectAt(long reference) {
    return Optional.ofNullable(occupants.get(reference)).map(scenario::nameOf);
  }

  /** The same, unless one of the runtime's own objects has taken the place. */
  Optional<String> culpritAt(long reference) {
    long object = population.addressOf(reference);
    if (object % Long.BYTES == 0 && population.memory().isAllocated(object)) {
      ObjectType type = machine.types().find(words.read(object, Long.BYTES));
      boolean isRootNode =
          machine.types().roots().equals(type)
              && LongStream.of(addresses).anyMatch(each -> each == reference);
      if (type != null && !isRootNode && population.isUnlisted(type, reference)) {
        return Optional.of(type.name().replaceAll("[()]| or handles", ""));
      }
    }
    return objectAt(reference);
  }

  String nameOf(long reference) {
    return reference == 0 ? "null" : objectAt(reference).orElse(NO_OBJECT);
  }

  /** An object, a place in one, or a small number. Other words would tell a reader nothing. */
  Optional<String> valueName(long value) {
    if (Math.abs(value) < machine.heap().start() / 4) {
      return Optional.of(Long.toString(value));
    }
    return objectAt(value)
        .or(() -> objectAt(decode(value)))
        .or(() -> cellAt(value).map(cell -> "the address of " + nameOf(cell)));
  }

  /** The node whose header this word is, or {@link Op#NULL}. */
  int nodeWithHeader(long word) {
    for (int node = 0; node < addresses.length && !Header.isForwarded(word); node++) {
      if (HeaderFields.type(word) == HeaderFields.type(population.typeOf(node).header())) {
        return node;
      }
    }
    return Op.NULL;
  }

  /** The nodes whose header or slots lie in a part of the heap. */
  List<Integer> nodesIn(Range part) {
    return IntStream.range(0, addresses.length)
        .filter(
            node ->
                addresses[node] != 0
                    && population.addressOf(addresses[node]) < part.end()
                    && population.slotOf(node, addresses[node], scenario.node(node).slots())
                        > part.start())
        .boxed()
        .toList();
  }

  /** The names of the nodes that were last seen to begin in a part of the heap. */
  List<String> onceIn(Range part) {
    return occupants.entrySet().stream()
        .filter(each -> part.contains(each.getKey()))
        .map(each -> scenario.nameOf(each.getValue()))
        .distinct()
        .sorted()
        .toList();
  }

  Optional<Cell> cellAt(long address) {
    for (int node = 0; node < addresses.length; node++) {
      Node shape = scenario.node(node);
      long first = population.slotOf(node, addresses[node], 0);
      long width = machine.objects().width();
      if (addresses[node] == 0 && !isLive(node)) {
        continue;
      }
      if (address >= first && address < first + shape.slots() * width) {
        return Optional.of(new Cell(node, (int) ((address - first) / width)));
      } else if (address == population.addressOf(addresses[node])) {
        return Optional.of(new Cell(node, Cell.HEADER));
      } else if (shape.dataBytes() > 0 && address == population.datumOf(node, addresses[node])) {
        return Optional.of(new Cell(node, Cell.DATA));
      }
    }
    return Optional.empty();
  }

  String nameOf(Cell cell) {
    return switch (cell.slot) {
      case Cell.HEADER -> "the header of " + scenario.nameOf(cell.node);
      case Cell.DATA -> scenario.nameOf(cell.node) + ".data";
      default -> scenario.slotName(cell.node, cell.slot);
    };
  }

  Optional<ArenaLayout.Extent> extentAt(long address) {
    return machine.arena().extentAt(address);
  }

  /** Of the table that an address lies in, if any. */
  TableRole roleAt(long address) {
    return extentAt(address).map(machine::roleOf).orElse(TableRole.OTHER);
  }

  /** Puts names in the place of the addresses and the thread numbers in a message. */
  String translate(String message) {
    String named =
        ADDRESS
            .matcher(message)
            .replaceAll(
                match ->
                    match.group(1) != null
                        ? match.group(1).replace(" or handles", "")
                        : describe(Long.parseLong(match.group(2), 16)));
    return Pattern.compile("thread (\\d) frame root #\\d+")
        .matcher(named)
        .replaceAll(match -> threadName(Integer.parseInt(match.group(1))))
        .replaceAll("runtime roots #\\d+ -> ", "")
        .replaceAll("runtime roots #\\d+", "the runtime's roots")
        .replaceAll("finalizable objects #\\d+", "the finalizer's list")
        .replaceAll("thread \\d+ held monitor #\\d+", "a held monitor")
        .replaceAll(":?\\n\\s*", ": ")
        .replaceAll("weak handles #\\d+", "a weak handle")
        .replaceAll("\\[(\\d+)]", ".$1");
  }

  private String threadName(int seat) {
    return seat < scenario.routines().size() ? scenario.mutatorName(seat) : "the finalizer";
  }

  private String describe(long address) {
    discover(address);
    return culpritAt(address)
        .or(() -> cellAt(address).map(this::nameOf))
        .orElse(machine.heap().contains(address) ? "an address in the heap" : "a wild address");
  }

  private long reference(long slot) {
    return slot < 0 || slot >= words.bytes()
        ? 0
        : decode(words.read(slot, machine.objects().width()));
  }

  private void discover(long reference) {
    int node = population.nodeAt(reference);
    if (node != Op.NULL) {
      addresses[node] = reference;
      occupants.put(reference, node);
    }
  }
}
