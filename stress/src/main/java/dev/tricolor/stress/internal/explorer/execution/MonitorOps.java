package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Routine;
import dev.tricolor.stress.internal.explorer.trial.Witness;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A mutator's use of monitors. A program cannot deadlock by its own doing: a mutator holds one
 * object's monitor at a time, and at its end gives up one that another may want.
 */
final class MonitorOps {
  private final Actor actor;
  private int locked = Op.NULL;
  private int depth;

  MonitorOps(Actor actor) {
    this.actor = actor;
  }

  /** False for an operation that is skipped. */
  boolean allow(Op op) {
    return switch (op.kind()) {
      case LOCK -> locked == Op.NULL || locked == op.node();
      case UNLOCK -> locked == op.node();
      case DROP -> locked != op.node() || !isContended();
      default -> true;
    };
  }

  int perform(Op op) {
    if (op.kind() == Op.Kind.LOCK) {
      actor.mutator.lock(actor.get(op.node()));
      locked = op.node();
      depth++;
      actor.oracle.locked(locked, actor.index);
    } else {
      unlock();
    }
    return Op.NULL;
  }

  void unlockContended(Witness witness) {
    while (locked != Op.NULL && isContended()) {
      Op op = Op.on(Op.Kind.UNLOCK, locked);
      witness.began(op);
      witness.ended(op, perform(op));
    }
  }

  /** Before the runtime gives up whatever is held. */
  void forget() {
    if (locked != Op.NULL) {
      actor.oracle.unlocked(locked);
    }
    locked = Op.NULL;
    depth = 0;
  }

  private void unlock() {
    long object = actor.get(locked);
    if (--depth == 0) {
      forget();
    }
    actor.mutator.unlock(object);
  }

  private boolean isContended() {
    List<Routine> routines = actor.scenario.routines();
    Op lock = Op.on(Op.Kind.LOCK, locked);
    return IntStream.range(0, routines.size())
        .anyMatch(other -> other != actor.index && routines.get(other).ops().contains(lock));
  }
}
