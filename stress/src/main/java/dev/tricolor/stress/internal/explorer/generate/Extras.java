package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.mutator.Collect;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Writes the operations of each {@link Feature}. */
record Extras(RoutineDraft plan, Dice dice, Writes writes, Generator.Setting setting) {
  void add(Feature feature) {
    switch (feature) {
      case PUBLICATION -> publish();
      case REFERENCES -> useReference();
      case FINALIZERS -> abandon();
      case HEADERS -> withAny(id -> true, this::useHeader);
      case DATA -> useData();
      case ROOTS -> useRoot();
      case THREADS -> actAsThread();
    }
  }

  /** Aims at what an earlier mutator has made. */
  void visitNewcomers() {
    for (int node : plan.reachable(id -> plan.node(id).age() == Node.Age.UNBORN && isObject(id))) {
      plan.acquire(node);
      for (int uses = dice.between(1, 2); uses > 0; uses--) {
        int way = dice.below(100);
        if (way < 35 && plan.node(node).slots() > 0) {
          plan.add(Op.load(node, writes.anySlot(node)));
        } else if (way < 50 && writes.isWritable(node)) {
          writes.put(node, writes.anySlot(node), writes.anyValue(node));
        } else if (way < 75 && plan.node(node).dataBytes() > 0) {
          touchData(node);
        } else if (way < 85) {
          useHeader(node);
        } else {
          plan.add(Op.on(Op.Kind.INSPECT, node));
        }
      }
    }
  }

  void touchData(int node) {
    Node shape = plan.node(node);
    int way = dice.below(100);
    int datum = dice.between(1, Scenario.MAX_DATA);
    if (way < 20 && !shape.kind().isRecord()) {
      plan.add(Op.numbered(Op.Kind.WRITE_ALL, node, datum));
    } else if (way < 20 && shape.datumBytes() == Long.BYTES) {
      plan.add(Op.numbered(Op.Kind.REPLACE, node, datum));
    } else {
      plan.add(
          way < 65 ? Op.write(node, datum) : Op.on(way < 90 ? Op.Kind.READ : Op.Kind.HASH, node));
    }
  }

  private void publish() {
    if (plan.isFull()) {
      return;
    }
    List<Integer> originals = plan.held(id -> plan.node(id).kind().canBeCloned());
    int fresh =
        !originals.isEmpty() && dice.percent(25)
            ? plan.cloneOf(dice.pick(originals))
            : writes.allocateSmall();
    if (plan.node(fresh).dataBytes() > 0 && dice.percent(50)) {
      touchData(fresh);
    }
    if (dice.percent(10)) {
      plan.add(Op.on(Op.Kind.FENCE, Op.NULL));
    }
    putAway(fresh);
  }

  private void useReference() {
    int way = dice.below(100);
    if (way < 25 && !plan.isFull()) {
      Node.Kind kind = dice.pick(Forest.WEAK_KINDS);
      withAny(
          id -> !plan.node(id).kind().isWeak(),
          referent -> {
            int reference = plan.allocate(Forest.plain(kind, 1), referent);
            if (!kind.isRoot()) {
              putAway(reference);
            }
            giveUp(referent);
          });
    } else if (way < 45) {
      collect();
      plan.add(Op.on(Op.Kind.DEQUEUE, Op.NULL));
    } else {
      List<Integer> weak = plan.reachable(id -> plan.node(id).kind().isWeak());
      if (!weak.isEmpty()) {
        useWeak(dice.pick(weak));
      }
    }
  }

  private void useWeak(int holder) {
    plan.acquire(holder);
    int referent = plan.target(holder, 0);
    int way = dice.below(100);
    if (way < 20 && !plan.node(holder).kind().isRoot()) {
      plan.add(Op.on(Op.Kind.CLEAR, holder));
    } else if (way < 55) {
      plan.add(Op.put(Op.Kind.REFERS_TO, holder, 0, plan.holds(referent) ? referent : Op.NULL));
    } else {
      plan.add(Op.load(holder, 0));
    }
  }

  /** Lets go of an object that has a finalizer, and may then look for it among the statics. */
  private void abandon() {
    if (dice.percent(30) && !plan.isFull()) {
      int node = plan.allocate(Forest.plain(Node.Kind.FINALIZABLE, dice.between(1, 2)));
      int child = writes.anyValue(node);
      plan.add(Op.put(Op.Kind.STORE, node, 0, child));
      giveUp(child);
    }
    plan.reachable(id -> plan.node(id).kind() == Node.Kind.FINALIZABLE).forEach(this::giveUp);
    if (dice.percent(40)) {
      collect();
      plan.add(Op.on(Op.Kind.AWAIT_FINALIZERS, Op.NULL));
    }
    for (int statics : plan.reachable(id -> plan.node(id).kind() == Node.Kind.STATICS)) {
      plan.add(Op.load(statics, plan.node(statics).slots() - 1));
    }
  }

  private void useHeader(int node) {
    if (dice.percent(40)) {
      plan.add(Op.on(Op.Kind.HASH, node));
      return;
    }
    int depth = dice.percent(85) ? 1 : 2;
    IntStream.range(0, depth).forEach(i -> plan.add(Op.on(Op.Kind.LOCK, node)));
    switch (dice.below(5)) {
      case 0 -> plan.add(Op.on(Op.Kind.HASH, node));
      case 1 -> collect();
      case 2 -> actAsThread();
      default -> {}
    }
    if (dice.percent(75)) {
      IntStream.range(0, depth).forEach(i -> plan.add(Op.on(Op.Kind.UNLOCK, node)));
    } else if (dice.percent(50)) {
      giveUp(node);
    }
  }

  private void useData() {
    if (dice.percent(30) && !plan.isFull()) {
      int array = plan.allocate(Forest.primitiveArray(dice, setting.heapBytes()));
      touchData(array);
      putAway(array);
    } else {
      withAny(
          id -> plan.node(id).dataBytes() > 0,
          node -> {
            touchData(node);
            if (dice.percent(15) && plan.node(node).kind().canBeCloned() && !plan.isFull()) {
              plan.cloneOf(node);
            }
          });
    }
  }

  private void useRoot() {
    int way = dice.below(100);
    if (way < 25 || plan.isFull()) {
      plan.add(Op.on(Op.Kind.INTERN, Op.NULL));
    } else if (way < 45) {
      int instance = plan.allocate(Forest.plain(Node.Kind.INSTANCE, 0));
      putAway(instance);
      giveUp(dice.percent(40) ? instance : Op.NULL);
    } else {
      withAny(id -> !plan.node(id).kind().isWeak(), this::root);
    }
  }

  private void root(int node) {
    Node.Kind kind =
        dice.pick(
            List.of(Node.Kind.HANDLE, Node.Kind.HANDLE, Node.Kind.WEAK_HANDLE, Node.Kind.STATICS));
    int root = plan.allocate(Forest.plain(kind, 1), kind.hasOneSlot() ? node : Op.NULL);
    if (!kind.hasOneSlot()) {
      plan.add(Op.put(Op.Kind.STORE, root, 0, node));
    }
    giveUp(node);
    if (kind.hasOneSlot() && dice.percent(50)) {
      plan.add(Op.load(root, 0));
      plan.add(Op.on(Op.Kind.RELEASE, root));
    }
  }

  private void actAsThread() {
    Op.Kind kind =
        dice.pick(
            List.of(Op.Kind.POLL, Op.Kind.BLOCK, Op.Kind.BLOCK, Op.Kind.IDLE, Op.Kind.REJOIN));
    plan.add(Op.on(kind, Op.NULL));
  }

  private void collect() {
    plan.add(Op.collect(dice.pick(List.of(Collect.values()))));
  }

  /** Stores a held object where another mutator may look, and usually drops it. */
  private void putAway(int node) {
    List<Integer> holders =
        plan.reachable(id -> writes.isWritable(id) && plan.node(id).age() != Node.Age.UNBORN);
    if (!holders.isEmpty()) {
      int holder = dice.pick(holders);
      writes.put(holder, writes.anySlot(holder), node);
      plan.drop(dice.percent(60) ? node : Op.NULL);
    }
  }

  /** Erases a few strong references to a node, which are usually all, and drops it. */
  private void giveUp(int node) {
    plan.links().stream()
        .filter(
            link ->
                link.target() == node
                    && writes.isWritable(link.holder())
                    && !plan.isOwnRoot(link.holder()))
        .limit(3)
        .forEach(link -> writes.put(link.holder(), link.slot(), Op.NULL));
    plan.drop(node);
  }

  /** Loads one of the wanted objects, if there is one, and acts on it. Mutators tend to agree. */
  private void withAny(IntPredicate wanted, IntConsumer action) {
    List<Integer> nodes = plan.reachable(wanted.and(this::isObject));
    if (!nodes.isEmpty()) {
      int node = dice.percent(50) ? nodes.get(0) : dice.pick(nodes);
      plan.acquire(node);
      action.accept(node);
    }
  }

  private boolean isObject(int node) {
    return !plan.node(node).kind().isRoot();
  }
}
