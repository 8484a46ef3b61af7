package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import java.util.ArrayList;
import java.util.List;

/** The ways to change a slot. Each first loads the holder, if it has to. */
record Writes(RoutineDraft plan, Dice dice, Generator.Setting setting) {

  boolean isArray(int node) {
    return plan.node(node).kind() == Node.Kind.ARRAY;
  }

  /** A record or an array: what atomics and clones work on. */
  boolean isOrdinary(int node) {
    return isArray(node) || plan.node(node).kind().isRecord();
  }

  boolean isWritable(int node) {
    return plan.node(node).slots() > 0 && !plan.node(node).kind().isWeak();
  }

  int anySlot(int node) {
    return dice.edgy(0, plan.node(node).slots() - 1);
  }

  /** Any held object but this one, or null. */
  int anyValue(int except) {
    List<Integer> values = plan.held(id -> id != except);
    return values.isEmpty() ? Op.NULL : dice.pick(values);
  }

  /** A small record or array, by any way of allocating one. */
  int allocateSmall() {
    if (dice.percent(25)) {
      return plan.allocate(Forest.plain(Node.Kind.ARRAY, dice.between(1, 4)));
    }
    Node record = Forest.plain(Node.Kind.RECORD, 0).sized(dice.below(3), 4 * dice.below(2), 0);
    return record.slots() == 2 && dice.percent(50)
        ? plan.construct(record, anyValue(Op.NULL), Op.NULL)
        : plan.allocate(record);
  }

  /** Makes a slot hold a held value, by any operation that can. */
  void put(int holder, int slot, int value) {
    plan.acquire(holder);
    int way = isOrdinary(holder) ? dice.below(100) : 0;
    way = isArray(holder) && dice.percent(setting.ifBulk(70, 0)) ? 100 : way;
    if (way < 58) {
      plan.add(Op.put(Op.Kind.STORE, holder, slot, value));
    } else if (way < 68) {
      int old = plan.target(holder, slot);
      boolean wasHeld = plan.holds(old);
      plan.add(Op.put(Op.Kind.EXCHANGE, holder, slot, value));
      if (!wasHeld && dice.percent(70)) {
        plan.drop(old);
      }
    } else if (way < 78) {
      plan.acquire(plan.target(holder, slot));
      plan.add(Op.compareAndSet(holder, slot, plan.target(holder, slot), value));
    } else if (way < 83 || !isArray(holder) || plan.isFull()) {
      int from = way < 83 ? dice.edgy(0, slot) : slot;
      int last = way < 83 ? dice.edgy(slot, plan.node(holder).slots() - 1) : slot;
      plan.add(Op.fill(holder, from, value, last - from + 1));
    } else {
      putByCopy(holder, slot, value);
    }
  }

  /** So many stores that a buffer whose size is a power of two is about to fill, or just has. */
  void flood(int value) {
    int most = Integer.numberOfTrailingZeros(Math.min(1024, setting.heapBytes() / 32));
    int slots = Math.max(1, (1 << dice.edgy(1, most)) + dice.between(-2, 1));
    Node.Age age = setting.repertoire().generational() ? Node.Age.OLD : Node.Age.YOUNG;
    int array = plan.holdFromStart(new Node("", Node.Kind.ARRAY, slots, 0, age, 0));
    plan.add(Op.fill(array, 0, value, slots));
    if (dice.percent(setting.young() ? 15 : 60)) {
      plan.add(Op.fill(array, 0, Op.NULL, slots));
    }
  }

  /** Copies a run around one slot, so that it lands on another. */
  void copyAround(int source, int from, int target, int to) {
    plan.acquire(source);
    plan.acquire(target);
    int before = dice.edgy(0, Math.min(from, to));
    int after =
        dice.edgy(
            0, Math.min(plan.node(source).slots() - from, plan.node(target).slots() - to) - 1);
    plan.add(Op.copy(source, from - before, target, to - before, before + 1 + after));
  }

  void putByCopy(int holder, int slot, int value) {
    List<int[]> sources = new ArrayList<>();
    for (int array : plan.held(this::isArray)) {
      for (int from = 0; from < plan.node(array).slots(); from++) {
        if (plan.target(array, from) == value && (array != holder || from != slot)) {
          sources.add(new int[] {array, from});
        }
      }
    }
    if (!sources.isEmpty() && dice.percent(70)) {
      int[] source = dice.pick(sources);
      copyAround(source[0], source[1], holder, slot);
      return;
    }
    int staging = plan.allocate(plan.node(holder).sized(plan.node(holder).slots(), 0, 0));
    if (value != Op.NULL) {
      plan.add(Op.put(Op.Kind.STORE, staging, slot, value));
    }
    copyAround(staging, slot, holder, slot);
    if (value != Op.NULL && !setting.young()) {
      // A marker may take even a dead young array for a root.
      plan.add(Op.put(Op.Kind.STORE, staging, slot, Op.NULL));
    }
    plan.drop(staging);
  }
}
