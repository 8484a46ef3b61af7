package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.stress.internal.explorer.scenario.Link;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import java.util.ArrayList;
import java.util.List;

/**
 * A random starting heap. Most objects have one path to them, since a second would hide a loss.
 * Roles are dealt independently of the order of allocation, and so of addresses.
 */
final class Forest {
  static final List<Node.Kind> WEAK_KINDS =
      List.of(
          Node.Kind.WEAK_HANDLE,
          Node.Kind.WEAK_REFERENCE,
          Node.Kind.SOFT_REFERENCE,
          Node.Kind.PHANTOM_REFERENCE);

  private static final int LARGE_HEAP = 4096;

  final List<Node> nodes = new ArrayList<>();
  final List<Link> links = new ArrayList<>();

  /** By mutator. */
  final List<List<Integer>> held = new ArrayList<>();

  private final Dice dice;
  private final Generator.Setting setting;
  private final int arrayPercent;
  private final int oldPercent;

  Forest(Dice dice, Generator.Setting setting, int mutators) {
    this.dice = dice;
    this.setting = setting;
    this.arrayPercent = setting.ifBulk(85, dice.percent(15) ? 80 : 20);
    this.oldPercent = oldPercent();
    for (int i = 0; i < mutators; i++) {
      held.add(new ArrayList<>());
    }
    boolean lean = setting.theme().isLean();
    int count = dice.percent(8) ? 2 : dice.between(3, lean ? 4 : 5);
    count += setting.workers() > 1 ? dice.between(1, 4) : dice.below(mutators);
    for (int i = 0; i < count; i++) {
      nodes.add(anyObject());
    }
    connect(dice.permutation(count));
    if (dice.percent(setting.workers() > 1 ? 70 : lean ? 5 : 20)) {
      for (int extra = dice.between(1, 4); extra > 0; extra--) {
        link(dice.below(count), dice.below(count));
      }
    }
    if (dice.percent(lean ? 4 : 20)) {
      addBallast();
    }
  }

  /** With no name yet, and no data. */
  static Node plain(Node.Kind kind, int slots) {
    return new Node("", kind, slots, 0, Node.Age.YOUNG, 0);
  }

  /** Some are larger than a buffer, a block or a region. */
  static Node primitiveArray(Dice dice, int heapBytes) {
    int width = dice.pick(List.of(Byte.BYTES, Integer.BYTES, Long.BYTES));
    int most = dice.percent(60) ? 3 : Math.min(heapBytes, 2 * LARGE_HEAP) / 4 / width;
    return plain(Node.Kind.PRIMITIVE_ARRAY, 0)
        .sized(0, width * dice.between(1, Math.max(1, most)), 0);
  }

  private int oldPercent() {
    if (!setting.repertoire().generational()) {
      return dice.percent(15) ? 60 : 0;
    }
    if (!setting.young()) {
      return dice.percent(80) ? 100 : 70;
    }
    return dice.pick(setting.workers() > 1 ? List.of(0, 0, 30, 60) : List.of(0, 50, 70, 70, 100));
  }

  private Node anyObject() {
    if (setting.has(Feature.FINALIZERS) && dice.percent(35)) {
      return plain(Node.Kind.FINALIZABLE, dice.between(1, 2)).aged(anyAge());
    } else if (setting.has(Feature.DATA) && dice.percent(30)) {
      return primitiveArray(dice, setting.heapBytes()).aged(anyAge());
    } else if (setting.has(Feature.ROOTS) && dice.percent(8)) {
      return plain(Node.Kind.INSTANCE, 0).aged(anyAge());
    }
    boolean large = setting.heapBytes() >= LARGE_HEAP && dice.percent(setting.ifBulk(60, 30));
    int gap = dice.percent(25) ? 8 * dice.between(2, large ? 64 : 6) : 0;
    if (dice.percent(large ? 70 : arrayPercent)) {
      int slots =
          large
              ? dice.between(8, dice.percent(40) ? 40 : Math.min(1100, setting.heapBytes() / 28))
              : dice.between(1, setting.ifBulk(12, 6));
      return new Node("", Node.Kind.ARRAY, slots, 0, anyAge(), gap);
    }
    int slots = dice.percent(15) ? dice.between(3, 9) : dice.pick(List.of(0, 1, 1, 2, 2, 2));
    int data =
        setting.has(Feature.DATA) ? dice.pick(List.of(1, 4, 8, 24)) : dice.percent(35) ? 4 : 0;
    return new Node("", Node.Kind.RECORD, slots, data, anyAge(), gap);
  }

  private Node.Age anyAge() {
    if (dice.percent(oldPercent)) {
      return Node.Age.OLD;
    }
    return setting.repertoire().generational() && dice.percent(10)
        ? Node.Age.SURVIVOR
        : Node.Age.YOUNG;
  }

  private void connect(List<Integer> order) {
    boolean rooted =
        setting.has(Feature.FINALIZERS)
            || setting.has(Feature.THREADS)
            || setting.has(Feature.ROOTS);
    int statics = Op.NULL;
    if (dice.percent(rooted ? 60 : 20)) {
      statics =
          dice.percent(setting.has(Feature.ROOTS) ? 50 : 10)
              ? add(Node.Kind.HANDLE, 1)
              : add(Node.Kind.STATICS, dice.between(1, 3));
    }
    int weak =
        dice.percent(setting.has(Feature.REFERENCES) ? 90 : 20)
            ? dice.between(1, order.size() - 1)
            : -1;
    for (int i = 0; i < order.size(); i++) {
      int node = order.get(i);
      if (i == weak) {
        Node.Kind kind =
            dice.pick(setting.has(Feature.REFERENCES) ? WEAK_KINDS : WEAK_KINDS.subList(0, 2));
        int reference = add(kind, 1);
        links.add(new Link(reference, 0, node));
        if (!kind.isRoot()) {
          place(reference, order.subList(0, i), statics);
        }
      }
      boolean dead = nodes.get(node).kind() == Node.Kind.FINALIZABLE && dice.percent(40);
      if (!dead && (i != weak || dice.percent(25))) {
        place(node, order.subList(0, i), statics);
      }
    }
  }

  private void place(int node, List<Integer> parents, int statics) {
    List<Integer> old = parents.stream().filter(this::isOld).toList();
    // Such an edge is in the remembered set from the start.
    if (setting.young()
        && !isOld(node)
        && !old.isEmpty()
        && dice.percent(50)
        && link(dice.pick(old), node)) {
      return;
    }
    if (!parents.isEmpty() && dice.percent(parents.size() == 1 ? 50 : 80)) {
      for (int attempt = 0; attempt < 2; attempt++) {
        if (link(dice.pick(parents), node)) {
          return;
        }
      }
    }
    if (statics == Op.NULL || dice.percent(50) || !link(statics, node)) {
      int owner =
          dice.percent(setting.theme() == Theme.PAIR || setting.has(Feature.PUBLICATION) ? 85 : 60)
              ? -1
              : dice.below(held.size());
      for (int i = 0; i < held.size(); i++) {
        if (owner < 0 || owner == i) {
          held.get(i).add(node);
        }
      }
    }
  }

  private boolean isOld(int node) {
    return nodes.get(node).age() == Node.Age.OLD;
  }

  private boolean link(int holder, int target) {
    int slots = nodes.get(holder).slots();
    int slot = slots == 0 ? -1 : dice.edgy(0, slots - 1);
    return slot >= 0
        && links.stream().noneMatch(link -> link.holder() == holder && link.slot() == slot)
        && links.add(new Link(holder, slot, target));
  }

  private int add(Node.Kind kind, int slots) {
    nodes.add(new Node("", kind, slots, 0, anyAge(), 0));
    return nodes.size() - 1;
  }

  /** Live data that fills much of the heap, so that allocation, promotion and evacuation fail. */
  private void addBallast() {
    int bytes = Math.min(setting.heapBytes(), 2 * LARGE_HEAP) * dice.between(25, 70) / 100 & -8;
    nodes.add(new Node("", Node.Kind.RECORD, 0, bytes, Node.Age.OLD, 0));
    held.get(0).add(nodes.size() - 1);
  }
}
