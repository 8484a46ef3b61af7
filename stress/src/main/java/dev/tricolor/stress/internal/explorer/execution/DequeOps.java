package dev.tricolor.stress.internal.explorer.execution;

import dev.tricolor.gc.internal.deque.StealingDeque;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.stress.internal.explorer.scenario.Op;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.trial.Fault;
import dev.tricolor.stress.internal.explorer.trial.Witness;

/** Drives the kit's work-stealing deque alone. Each task that is pushed must be taken once. */
final class DequeOps {
  private static final int CAPACITY = 2;

  private final StealingDeque deque;

  /** By task: how often it has been pushed and not taken. */
  private final int[] waiting = new int[Scenario.MAX_DATA + 1];

  /** Before the heap starts. */
  DequeOps(Machine machine) {
    this.deque = StealingDeque.reserve(machine.arena(), "deque", CAPACITY);
  }

  /** Returns the task that was taken. */
  int perform(Op op) {
    if (op.kind() != Op.Kind.PUSH) {
      return take(op.kind() == Op.Kind.POP ? deque.pop() : deque.steal());
    }
    waiting[op.number()]++;
    if (deque.push(op.number())) {
      return op.number();
    }
    take(op.number());
    return Witness.FAILED;
  }

  /** Once no other thread uses the deque. */
  void audit() {
    for (int i = 0; i < CAPACITY; i++) {
      take(deque.pop());
    }
    for (int task = 1; task < waiting.length; task++) {
      if (waiting[task] > 0) {
        throw wrong("finds that task " + task + " was pushed, but is gone and was never taken");
      }
    }
  }

  private int take(long task) {
    if (task < 0 || task >= waiting.length) {
      throw wrong("takes a task from the deque that was never pushed");
    } else if (task > 0 && --waiting[(int) task] < 0) {
      throw wrong("takes task " + task + " from the deque more often than it was pushed");
    }
    return task == 0 ? Witness.FAILED : (int) task;
  }

  private static Violation wrong(String detail) {
    return new Violation(Fault.Kind.LOST_TASK, 0, Op.NULL, detail);
  }
}
