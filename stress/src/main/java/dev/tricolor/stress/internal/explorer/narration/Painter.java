package dev.tricolor.stress.internal.explorer.narration;

import dev.tricolor.barrier.CardTable;
import dev.tricolor.gc.Range;
import dev.tricolor.runtime.internal.memory.TableRole;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.story.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Takes snapshots. Colours come from the mark bits, and from which slots the collector has read.
 */
final class Painter {
  private final Atlas atlas;
  private final Scenario scenario;
  private final Machine machine;
  private final List<CardTable> cards;
  private final BitSet scanned = new BitSet();

  /** By node: where it was when it was last seen marked. */
  private final Map<Integer, Long> markedAt = new HashMap<>();

  /** By node: what the collector has found in its slots, and is yet to shade. */
  private final Map<Integer, BitSet> unshaded = new HashMap<>();

  Painter(Atlas atlas) {
    this.atlas = atlas;
    this.scenario = atlas.scenario;
    this.machine = atlas.machine;
    this.cards = machine.registered(CardTable.class);
  }

  static String cardState(long value) {
    return switch ((int) value) {
      case CardTable.CLEAN -> "clean";
      case CardTable.DIRTY -> "dirty";
      case CardTable.PRECLEANED -> "precleaned";
      default -> "in state " + value;
    };
  }

  /** The collector has read the last slot of this node, or the node was just born. */
  void scanned(int node) {
    scanned.set(node, isMarked(node));
  }

  /** The collector has read a reference to a target from a node's slot. */
  void found(int node, int target) {
    if (target != Op.NULL && isMarked(node)) {
      unshaded.computeIfAbsent(node, unused -> new BitSet()).set(target);
    }
  }

  /** The nodes that lie on the card whose byte has this address. */
  List<Integer> nodesOnCard(long card) {
    List<Integer> nodes = new ArrayList<>();
    for (int node = 0; node < scenario.nodes().size(); node++) {
      long address = atlas.addressOf(node);
      long last = atlas.population.slotOf(node, address, scenario.node(node).slots()) - 1;
      if (address != 0
          && cards.stream()
              .anyMatch(table -> table.cardFor(address) <= card && card <= table.cardFor(last))) {
        nodes.add(node);
      }
    }
    return nodes;
  }

  boolean isMarked(int node) {
    long address = atlas.addressOf(node);
    return address >= machine.heap().start()
        && machine.arena().rangesOf(TableRole.MARK_BITS).stream()
            .anyMatch(bits -> isSet(bits, address));
  }

  /** It also forgets what was noted of a node whose mark has been cleared. */
  private Snapshot.Colour repaint(int node) {
    if (!atlas.isLive(node)) {
      return Snapshot.Colour.FREED;
    } else if (!isMarked(node)) {
      if (!isMarking()) {
        markedAt.remove(node);
      }
      scanned.clear(node);
      unshaded.remove(node);
      // The copy of a marked object has no mark, but is not white.
      boolean copied = markedAt.getOrDefault(node, atlas.addressOf(node)) != atlas.addressOf(node);
      return isMarking() && !copied ? Snapshot.Colour.WHITE : Snapshot.Colour.NONE;
    }
    markedAt.put(node, atlas.addressOf(node));
    boolean shades =
        !scenario.node(node).kind().isWeak()
            && unshaded.getOrDefault(node, new BitSet()).stream().anyMatch(each -> !isMarked(each));
    boolean grey = scenario.node(node).slots() > 0 && (shades || !scanned.get(node));
    return grey ? Snapshot.Colour.GREY : Snapshot.Colour.BLACK;
  }

  Snapshot snapshot(List<Snapshot.Buffered> buffered) {
    List<Snapshot.Item> objects = new ArrayList<>();
    List<Snapshot.Root> roots = new ArrayList<>();
    for (int i = 0; i < atlas.locals.size(); i++) {
      List<String> held =
          IntStream.range(0, scenario.nodes().size())
              .filter(atlas.locals.get(i)::holds)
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
        long address = atlas.addressOf(id);
        objects.add(
            new Snapshot.Item(node.name(), address, weak, repaint(id), cardOf(id), edgesOf(id)));
      }
    }
    return new Snapshot(objects, roots, List.copyOf(buffered));
  }

  private boolean isMarking() {
    return IntStream.range(0, scenario.nodes().size()).anyMatch(this::isMarked)
        || machine.arena().rangesOf(TableRole.MARKING_FLAG).stream()
            .anyMatch(flag -> atlas.words.read(flag.start(), Integer.BYTES) != 0);
  }

  private List<Snapshot.Edge> edgesOf(int node) {
    return IntStream.range(0, atlas.isLive(node) ? scenario.node(node).slots() : 0)
        .filter(slot -> atlas.target(node, slot) != 0)
        .mapToObj(slot -> new Snapshot.Edge(slot, atlas.nameOf(atlas.target(node, slot))))
        .toList();
  }

  private String cardOf(int node) {
    long slot = atlas.population.slotOf(node, atlas.addressOf(node), 0);
    if (cards.isEmpty() || scenario.node(node).slots() == 0) {
      return "";
    }
    long card = cards.get(0).cardFor(slot);
    boolean exists = atlas.roleAt(card) == TableRole.CARDS;
    return cardState(exists ? atlas.words.read(card, Byte.BYTES) : CardTable.CLEAN);
  }

  /** Mark bits have a word for every 512 bytes of the heap. */
  private boolean isSet(Range bits, long address) {
    long word = bits.start() + ((address >>> 9) - (machine.heap().start() >>> 9)) * Long.BYTES;
    return bits.contains(word) && (atlas.words.read(word, Long.BYTES) & 1L << (address >>> 3)) != 0;
  }
}
