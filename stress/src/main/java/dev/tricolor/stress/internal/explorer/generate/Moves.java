package dev.tricolor.stress.internal.explorer.generate;

import dev.tricolor.mutator.Collect;
import dev.tricolor.stress.internal.explorer.scenario.Link;
import dev.tricolor.stress.internal.explorer.scenario.Node;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import java.util.List;

/**
 * Writes routines. An object is lost by being moved: a mutator takes a reference, erases its
 * source, stores it elsewhere and drops it. So most routines are a few moves, with each step made
 * by any operation that can make it, sometimes skipped, and with noise in between.
 */
final class Moves {
  private final RoutineDraft plan;
  private final Dice dice;
  private final Writes writes;
  private final Extras extras;
  private final Generator.Setting setting;

  /** A holder that is favoured, so that writes meet on a card or in a byte of metadata. */
  private int focus;

  Moves(RoutineDraft plan, Dice dice, Generator.Setting setting, int focus) {
    this.plan = plan;
    this.dice = dice;
    this.writes = new Writes(plan, dice, setting);
    this.extras = new Extras(plan, dice, writes, setting);
    this.setting = setting;
    this.focus = focus;
  }

  int focus() {
    return focus;
  }

  /** A mutator that follows another is written for the graph as that one leaves it. */
  void write(boolean follows) {
    if (follows) {
      extras.visitNewcomers();
    }
    setting.features().stream()
        .filter(feature -> !follows || feature != Feature.PUBLICATION)
        .forEach(extras::add);
    if (!setting.features().isEmpty() && dice.percent(30)) {
      return;
    }
    if (setting.repertoire().busyLoads() && setting.theme() == Theme.PAIR && dice.percent(70)) {
      // Mutators that begin with the same load race to copy the same object.
      plan.links().stream().limit(1).forEach(link -> plan.acquire(link.target()));
    }
    if (dice.percent(setting.theme().isLean() ? 4 : 25)) {
      for (int count = dice.between(1, 6); count > 0; count--) {
        noise();
      }
    } else {
      for (int count = dice.percent(60) ? 1 : dice.between(2, 3); count > 0; count--) {
        move();
        maybeCollect(count > 1);
      }
    }
    if (dice.percent(4)) {
      plan.add(Op.on(Op.Kind.LEAVE, Op.NULL));
    }
  }

  /** What a barrier has noted must outlast a young collection, and its filters must not. */
  private void maybeCollect(boolean beforeAnotherStore) {
    int percent = setting.young() ? (beforeAnotherStore ? 30 : 4) : (beforeAnotherStore ? 8 : 15);
    if (setting.repertoire().generational() && dice.percent(percent)) {
      plan.add(Op.collect(Collect.YOUNG));
    }
  }

  private void move() {
    List<Link> links = plan.links();
    List<Integer> locals = plan.held(id -> true);
    maybeNoise();
    if (dice.percent(setting.ifBulk(20, 4)) && !plan.isFull()) {
      writes.flood(
          setting.young() || locals.isEmpty() ? writes.allocateSmall() : dice.pick(locals));
    }
    int source = dice.below(100);
    List<Link> remembered = links.stream().filter(this::isOldToYoung).toList();
    if (setting.repertoire().concurrent() && !remembered.isEmpty() && dice.percent(45)) {
      putBack(dice.pick(remembered));
    } else if (source < (setting.young() ? 45 : 76) && !links.isEmpty()) {
      Link link = dice.pick(links);
      if (setting.twice() && writes.isWritable(link.holder())) {
        putBack(link);
      }
      moveFrom(link, 0);
    } else if ((source < (setting.young() ? 60 : 86) || plan.isFull()) && !locals.isEmpty()) {
      settle(dice.pick(locals), Op.NULL);
    } else if (!plan.isFull()) {
      settle(writes.allocateSmall(), Op.NULL);
    }
    if (dice.percent(75)) {
      plan.dropBorrowed();
    }
    maybeNoise();
  }

  private void moveFrom(Link link, int depth) {
    int holder = link.holder();
    int moved = link.target();
    plan.acquire(holder);
    int way = writes.isOrdinary(holder) ? dice.below(100) : 100;
    List<Integer> arrays = plan.reachable(id -> writes.isArray(id) && id != moved);
    if (way < 35 && writes.isArray(holder)) {
      int target = arrays.isEmpty() ? holder : dice.pick(arrays);
      maybePrime(target);
      writes.copyAround(holder, link.slot(), target, writes.anySlot(target));
      focus = target;
      erase(link);
    } else if (way >= 35 && way < 43 && !plan.isFull() && plan.node(holder).kind().canBeCloned()) {
      int clone = plan.cloneOf(holder);
      erase(link);
      settle(clone, Op.NULL);
    } else if (way >= 43 && way < 55) {
      plan.add(Op.put(Op.Kind.EXCHANGE, holder, link.slot(), Op.NULL));
      settle(moved, holder);
    } else {
      plan.add(Op.load(holder, link.slot()));
      boolean erasesFirst = dice.percent(65);
      if (erasesFirst) {
        erase(link);
      }
      // A mutator that goes on through the object can lose what is behind it.
      List<Link> behind = plan.links().stream().filter(next -> next.holder() == moved).toList();
      int onward = behind.isEmpty() || depth > 1 ? 100 : dice.below(100);
      if (onward < 12) {
        Link next = dice.pick(behind);
        plan.add(Op.load(moved, next.slot()));
        settle(next.target(), moved);
        plan.drop(moved);
      } else if (onward < 45) {
        moveFrom(dice.pick(behind), depth + 1);
      } else {
        settle(moved, holder);
      }
      if (!erasesFirst) {
        erase(link);
      }
    }
  }

  private boolean isOldToYoung(Link link) {
    return writes.isWritable(link.holder())
        && plan.node(link.holder()).age() == Node.Age.OLD
        && plan.node(link.target()).age() != Node.Age.OLD;
  }

  /** The slot is remembered already, and a concurrent look at it may find no reason for that. */
  private void putBack(Link link) {
    plan.acquire(link.holder());
    plan.add(Op.load(link.holder(), link.slot()));
    plan.add(Op.put(Op.Kind.STORE, link.holder(), link.slot(), Op.NULL));
    writes.put(link.holder(), link.slot(), link.target());
    plan.drop(link.target());
  }

  private void erase(Link link) {
    maybeNoise();
    int holder = link.holder();
    if (dice.percent(8) || !writes.isWritable(holder)) {
      if (dice.percent(50)) {
        plan.drop(holder);
      }
    } else if (writes.isArray(holder) && dice.percent(setting.ifBulk(45, 20)) && !plan.isFull()) {
      plan.acquire(holder);
      writes.putByCopy(holder, link.slot(), Op.NULL);
    } else {
      writes.put(holder, link.slot(), dice.percent(80) ? Op.NULL : writes.anyValue(link.target()));
    }
  }

  /** Stores a held object somewhere, and usually drops it. */
  private void settle(int moved, int source) {
    maybeNoise();
    if (dice.percent(setting.repertoire().snapshot() && !setting.young() ? 35 : 8)) {
      return;
    }
    List<Integer> holders = plan.reachable(id -> writes.isWritable(id) && id != moved);
    if ((holders.isEmpty() || dice.percent(15)) && !plan.isFull()) {
      Node record = Forest.plain(Node.Kind.RECORD, dice.between(1, 2));
      if (record.slots() == 2 && dice.percent(50)) {
        boolean first = dice.percent(50);
        plan.construct(record, first ? moved : Op.NULL, first ? Op.NULL : moved);
      } else {
        int fresh = plan.allocate(record);
        Op.Kind kind = dice.percent(50) ? Op.Kind.INITIALIZE : Op.Kind.STORE;
        plan.add(Op.put(kind, fresh, writes.anySlot(fresh), moved));
      }
    } else if (!holders.isEmpty()) {
      int holder = holders.contains(focus) && dice.percent(45) ? focus : dice.pick(holders);
      holder = holder == source ? dice.pick(holders) : holder;
      // What a mutator holds is grey from the start; only other holders can still be white.
      List<Integer> distant = holders.stream().filter(id -> !plan.holds(id)).toList();
      holder = !distant.isEmpty() && dice.percent(45) ? dice.pick(distant) : holder;
      focus = holder;
      maybePrime(holder);
      writes.put(holder, writes.anySlot(holder), moved);
    }
    if (dice.percent(88)) {
      plan.drop(moved);
    }
  }

  /** An earlier write leaves a card dirty or an object logged, which is what filters test. */
  private void maybePrime(int holder) {
    if (dice.percent(28)) {
      plan.acquire(holder);
      int slot = writes.anySlot(holder);
      plan.add(
          Op.put(
              Op.Kind.STORE, holder, slot, dice.percent(50) ? Op.NULL : writes.anyValue(Op.NULL)));
      maybeCollect(true);
    }
  }

  private void maybeNoise() {
    if (dice.percent(setting.theme().isLean() ? 3 : 15)) {
      noise();
    }
    if (!setting.features().isEmpty() && dice.percent(15)) {
      extras.add(dice.pick(setting.features()));
    }
  }

  private void noise() {
    List<Integer> holders = plan.reachable(writes::isWritable);
    List<Integer> locals = plan.held(id -> true);
    List<Link> links = plan.links();
    int kind = dice.below(100);
    if (kind < 35 && !holders.isEmpty()) {
      int holder = holders.contains(focus) && dice.percent(60) ? focus : dice.pick(holders);
      writes.put(
          holder, writes.anySlot(holder), dice.percent(50) ? Op.NULL : writes.anyValue(Op.NULL));
    } else if (kind < 50 && !links.isEmpty()) {
      Link link = dice.pick(links);
      plan.acquire(link.holder());
      plan.add(Op.load(link.holder(), link.slot()));
    } else if (kind < 55 && !locals.isEmpty()) {
      plan.drop(dice.pick(locals));
    } else if (kind < 75) {
      touchData();
    } else if (kind < 80 && !plan.isFull()) {
      writes.allocateSmall();
    } else if (kind < 88) {
      plan.add(
          Op.churn(
              dice.percent(50)
                  ? 32
                  : 32 * dice.between(1, Math.min(setting.heapBytes(), 2048) / 32)));
    } else {
      boolean young = setting.repertoire().generational() && dice.percent(80);
      plan.add(Op.collect(young ? Collect.YOUNG : dice.pick(List.of(Collect.values()))));
    }
  }

  private void touchData() {
    List<Integer> records = plan.reachable(id -> plan.node(id).dataBytes() > 0);
    if (!records.isEmpty()) {
      int record = dice.pick(records);
      plan.acquire(record);
      extras.touchData(record);
    }
  }
}
