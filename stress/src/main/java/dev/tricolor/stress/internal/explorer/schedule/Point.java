package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.stress.model.MemoryModel;

/** Where one thread stands, and what may be chosen there. It is valid only during the call. */
public final class Point {
  /** What the thread is about to do. */
  public enum Kind {
    LOAD,
    STORE,
    /** An atomic, a fence or a hand-off: nothing that can be delayed. */
    SYNCHRONIZE,
    /** Its next operation. */
    BOUNDARY,
    /** It waits, rests or has ended, so another thread must run. */
    BLOCKED
  }

  private final Scheduler scheduler;
  final Fiber fiber;
  Kind kind = Kind.LOAD;
  long address;
  long mask;

  /** The taint of the address. */
  int dependsOn;

  boolean conflicts;
  int rivals;
  boolean hot;
  boolean request;
  boolean resumed;
  boolean inHeap;
  boolean storesZero;

  Point(Scheduler scheduler, Fiber fiber) {
    this.scheduler = scheduler;
    this.fiber = fiber;
  }

  public Kind kind() {
    return kind;
  }

  /** Whether the thread is about to load, store or synchronize. */
  public boolean isAccess() {
    return kind != Kind.BOUNDARY && kind != Kind.BLOCKED;
  }

  public int thread() {
    return fiber.id;
  }

  /** Whether the step begins or ends a mutator's stop for a pause or a handshake. */
  public boolean isRequest() {
    return request;
  }

  /** Whether the step conflicts on the heap, or on a word that a barrier uses. */
  public boolean isHot() {
    return hot;
  }

  /** Whether the step is known to conflict with one of this thread. */
  public boolean isRival(int thread) {
    return (rivals & Conflicts.bitOf(thread)) != 0;
  }

  /** Whether the step stores something other than zero in the heap. */
  public boolean fillsHeap() {
    return kind == Kind.STORE && inHeap && !storesZero;
  }

  public boolean readsHeap() {
    return kind == Kind.LOAD && inHeap;
  }

  public boolean meetsMutator() {
    for (int id = 0; id < threads(); id++) {
      if (isRival(id) && isMutator(id)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the order of this step and another thread's is known to matter. */
  public boolean conflicts() {
    return conflicts;
  }

  /** Whether the thread has been switched out and in again at this very point. */
  public boolean isResumed() {
    return resumed;
  }

  public boolean hasReached(Decision choice) {
    return fiber.id == choice.thread()
        && (fiber.op > choice.op() || (fiber.op == choice.op() && fiber.access >= choice.access()));
  }

  public int threads() {
    return scheduler.fibers.size();
  }

  public boolean isMutator(int thread) {
    return scheduler.fibers.get(thread).idler != null;
  }

  public boolean isWorldStopped() {
    return scheduler.isWorldStopped();
  }

  public boolean canSwitchTo(int thread) {
    return thread != fiber.id
        && thread < threads()
        && !canRest()
        && scheduler.canRun(scheduler.fibers.get(thread), true);
  }

  /** Whether a thread needs no wake-up: it neither rests nor sleeps, and its wait is over. */
  public boolean isReady(int thread) {
    return scheduler.canRun(scheduler.fibers.get(thread), false);
  }

  public boolean canRest() {
    return kind == Kind.BOUNDARY && fiber.idler != null;
  }

  public boolean canDelay() {
    return kind == Kind.STORE && scheduler.model != MemoryModel.SC;
  }

  /** How many older values the load could read. */
  public int staleValues() {
    return kind == Kind.LOAD
        ? scheduler.visibility.staleValues(fiber, address, mask, dependsOn)
        : 0;
  }

  /** The line that the thread is in. It can only be compared with others. */
  public int line() {
    return fiber.probes.line();
  }

  public int delayedStores(int thread) {
    return scheduler.fibers.get(thread).buffer.delayed();
  }

  public boolean canDrain(int thread, int index) {
    return thread < threads() && scheduler.fibers.get(thread).buffer.canDrain(index);
  }

  /** Whether this step touches bytes for which a thread has a store in its buffer. */
  public boolean touchesBufferOf(int thread) {
    return scheduler.fibers.get(thread).buffer.overlaps(Words.index(address), mask);
  }

  public boolean allows(Decision choice) {
    return switch (choice.kind()) {
      case SWITCH -> canSwitchTo(choice.other());
      case REST -> canRest();
      case DELAY -> canDelay();
      case DRAIN -> canDrain(choice.other(), choice.index());
      case STALE -> choice.index() > 0 && choice.index() <= staleValues();
    };
  }

  public Decision switchTo(int thread) {
    return new Decision(Decision.Kind.SWITCH, fiber.id, fiber.op, fiber.access, thread, 0);
  }

  public Decision rest() {
    return new Decision(Decision.Kind.REST, fiber.id, fiber.op, fiber.access, 0, 0);
  }

  public Decision delay() {
    return new Decision(Decision.Kind.DELAY, fiber.id, fiber.op, fiber.access, 0, 0);
  }

  public Decision stale(int changesBack) {
    return new Decision(Decision.Kind.STALE, fiber.id, fiber.op, fiber.access, 0, changesBack);
  }

  public Decision drain(int thread, int index) {
    return new Decision(Decision.Kind.DRAIN, fiber.id, fiber.op, fiber.access, thread, index);
  }

  /** The number of the operation that the thread is in, or is about to begin. The first is 1. */
  public int op() {
    return fiber.op;
  }
}
