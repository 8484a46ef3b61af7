package dev.tricolor.stress.internal.explorer.schedule;

import java.util.List;

/** Which thread runs next when nothing has been chosen. */
final class DefaultOrder {
  private final Scheduler scheduler;
  private boolean restIsOver;
  private int rotation;

  DefaultOrder(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  void endRest() {
    restIsOver = true;
  }

  /** The first that is ready, if need be after draining stores; or else the first to wake. */
  Fiber next() {
    do {
      for (Fiber fiber : scheduler.fibers) {
        if (scheduler.canRun(fiber, false)) {
          return fiber;
        }
      }
    } while (drainOne() || scheduler.answerSafepoints());
    Fiber sleeper = null;
    for (Fiber fiber : scheduler.fibers) {
      if (fiber.state == Fiber.State.RESTING && restIsOver && scheduler.canRun(fiber, true)) {
        return fiber;
      } else if (fiber.state == Fiber.State.WAITING
          && fiber.deadline < (sleeper == null ? Long.MAX_VALUE : sleeper.deadline)) {
        sleeper = fiber;
      }
    }
    if (sleeper == null) {
      throw scheduler.stop(new Stuck(true, "no thread can run: " + waiters()));
    }
    return sleeper;
  }

  /** Whose turn it is when a thread has run for too long. Each gets one, sooner or later. */
  Fiber nextInRotation(Fiber self) {
    List<Fiber> fibers = scheduler.fibers;
    for (int i = 0; i < fibers.size(); i++) {
      Fiber fiber = fibers.get(++rotation % fibers.size());
      if (fiber != self
          && scheduler.canRun(
              fiber, fiber.state == Fiber.State.RESTING ? restIsOver : !fiber.needsSignal)) {
        return fiber;
      }
    }
    return self;
  }

  private boolean drainOne() {
    for (Fiber fiber : scheduler.fibers) {
      if (!fiber.buffer.isEmpty()) {
        fiber.buffer.drain(0);
        return true;
      }
    }
    return false;
  }

  private String waiters() {
    List<Fiber> waiting =
        scheduler.fibers.stream().filter(fiber -> fiber.state == Fiber.State.WAITING).toList();
    for (Fiber fiber : waiting) {
      if (scheduler.canRun(fiber, true)) {
        return "what " + fiber.name + " waits for has happened, but no signal woke it";
      }
    }
    List<String> names = waiting.stream().map(fiber -> fiber.name).toList();
    return String.join(", ", names) + (names.size() == 1 ? " waits" : " wait") + " for ever";
  }
}
