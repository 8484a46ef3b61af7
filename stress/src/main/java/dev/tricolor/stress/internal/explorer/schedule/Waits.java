package dev.tricolor.stress.internal.explorer.schedule;

import java.util.function.BooleanSupplier;

/** Waits and signals. A thread that waits with no time limit sleeps until a signal wakes it. */
record Waits(Scheduler scheduler) {
  /** A wait with a time limit needs no signal, since a lost one would only make it longer. */
  boolean await(BooleanSupplier condition, long nanos, boolean needsSignal) {
    scheduler.checkAlive();
    long deadline = scheduler.now() + Math.min(nanos, Long.MAX_VALUE - scheduler.now());
    Fiber self = scheduler.current;
    while (!look(self, condition)) {
      if (scheduler.now() >= deadline) {
        return false;
      }
      self.state = Fiber.State.WAITING;
      self.condition = condition;
      self.deadline = deadline;
      self.needsSignal = needsSignal;
      // A real waiter looks once more after it has made itself known to signallers.
      self.signalled = needsSignal && scheduler.askAs(self, condition);
      scheduler.keepFair(self);
      scheduler.giveWay(self);
    }
    return true;
  }

  /** A signal orders nothing, but no waiter misses what the signaller stored before it. */
  void signal() {
    Fiber self = scheduler.current;
    self.signals = true;
    if (self.buffer.isEmpty()) {
      drained(self);
    }
  }

  /** A thread's last waiting store has reached memory. */
  void drained(Fiber owner) {
    if (owner.signals) {
      owner.signals = false;
      for (Fiber fiber : scheduler.fibers) {
        if (fiber.state == Fiber.State.WAITING && fiber.needsSignal && !fiber.signalled) {
          fiber.signalled = scheduler.askAs(fiber, fiber.condition);
        }
      }
    }
  }

  private static boolean look(Fiber self, BooleanSupplier condition) {
    self.looking = true;
    boolean holds = condition.getAsBoolean();
    self.looking = false;
    return holds;
  }
}
