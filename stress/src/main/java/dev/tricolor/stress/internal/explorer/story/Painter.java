package dev.tricolor.stress.internal.explorer.story;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.runtime.internal.memory.ArenaLayout;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes snapshots. Colours come from the mark bits, and from which slots the collector has read.
 */
final class Painter {
  private final Atlas atlas;
  private final Scenario scenario;
  private final long heapStart;
  private final int cardShift;
  private final BitSet scanned = new BitSet();

  Painter(Atlas atlas) {
    Machine machine = atlas.population().machine();
    this.atlas = atlas;
    this.scenario = atlas.population().scenario();
    this.heapStart = machine.heap().start();
    this.cardShift =
        machine.settings().effective().stream()
            .filter(each -> each.setting().name().equals("card-size"))
            .map(each -> Long.numberOfTrailingZeros((Long) each.value()))
            .findFirst()
            .orElse(-1);
  }

  static String cardState(long value) {
    return switch ((int) value) {
      case CardTable.CLEAN -> "clean";
      case CardTable.DIRTY -> "dirty";
      case CardTable.PRECLEANED -> "precleaned";
      default -> Long.toString(value);
    };
  }

  /** The collector has read the last slot of this node, or the node was just born. */
  void scanned(int node) {
    scanned.set(node, isMarked(node));
  }

  /** The nodes that lie on the card whose byte is at this offset of a card table. */
  List<Integer> nodesOnCard(long offset) {
    long from = ((heapStart >>> cardShift) + offset) << cardShift;
    List<Integer> nodes = new ArrayList<>();
    for (int node = 0; node < scenario.nodes().size() && cardShift >= 0; node++) {
      long address = atlas.addressOf(node);
      long end = atlas.population().slotOf(node, address, scenario.node(node).slots());
      if (address != 0 && address < from + (1L << cardShift) && end > from) {
        nodes.add(node);
      }
    }
    return nodes;
  }

  boolean isMarked(int node) {
    long address = atlas.addressOf(node);
    return address >= heapStart
        && atlas.extentsNamed("mark bits").stream()
            .anyMatch(bits -> (entry(bits, address, 9, Long.BYTES) & 1L << (address >>> 3)) != 0);
  }

  Snapshot.Colour colourOf(int node) {
    if (!atlas.isLive(node)) {
      return Snapshot.Colour.FREED;
    } else if (!isMarked(node)) {
      scanned.clear(node);
      return isMarking() ? Snapshot.Colour.WHITE : Snapshot.Colour.NONE;
    }
    boolean grey = scenario.node(node).slots() > 0 && !scanned.get(node);
    return grey ? Snapshot.Colour.GREY : Snapshot.Colour.BLACK;
  }

  Snapshot snapshot(List<Snapshot.Buffered> buffered) {
    List<Snapshot.Item> objects = new ArrayList<>();
    List<Snapshot.Root> roots = new ArrayList<>();
    for (int i = 0; i < atlas.locals().size(); i++) {
      List<String> held =
          IntStream.range(0, scenario.nodes().size())
              .filter(atlas.locals().get(i)::holds)
              .mapToObj(scenario::nameOf)
              .toList();
      roots.add(new Snapshot.Root(scenario.mutatorName(i), false, held));
    }
    for (int id = 0; id < scenario.nodes().size(); id++) {
      Node node = scenario.node(id);
      boolean weak = node.kind().isWeak();
      if (node.kind().isRoot()) {
        List<String> targets = edgesOf(id).stream().map(Snapshot.Edge::target).toList();
        roots.add(new Snapshot.Root(node.name(), weak, targets));
      } else if (atlas.addressOf(id) != 0) {
        objects.add(
            new Snapshot.Item(
                node.name(), atlas.addressOf(id), weak, colourOf(id), cardOf(id), edgesOf(id)));
      }
    }
    return new Snapshot(objects, roots, List.copyOf(buffered));
  }

  private boolean isMarking() {
    return IntStream.range(0, scenario.nodes().size()).anyMatch(this::isMarked)
        || atlas.extentsNamed("marking flag").stream()
            .anyMatch(flag -> atlas.words().read(flag.range().start(), Integer.BYTES) != 0);
  }

  private List<Snapshot.Edge> edgesOf(int node) {
    return IntStream.range(0, atlas.isLive(node) ? scenario.node(node).slots() : 0)
        .filter(slot -> atlas.target(node, slot) != 0)
        .mapToObj(slot -> new Snapshot.Edge(slot, atlas.nameOf(atlas.target(node, slot))))
        .toList();
  }

  private String cardOf(int node) {
    List<ArenaLayout.Extent> tables = atlas.extentsNamed("cards");
    if (tables.isEmpty() || cardShift < 0 || scenario.node(node).slots() == 0) {
      return "";
    }
    long slot = atlas.population().slotOf(node, atlas.addressOf(node), 0);
    return cardState(entry(tables.get(0), slot, cardShift, Byte.BYTES));
  }

  /** The entry for a heap address in a table that {@link ArenaLayout#reserveBiased} laid out. */
  private long entry(ArenaLayout.Extent table, long address, int shift, int width) {
    long at = table.range().start() + ((address >>> shift) - (heapStart >>> shift)) * width;
    return table.range().contains(at) ? atlas.words().read(at, width) : 0;
  }
}
