package dev.tricolor.stress.internal.explorer.schedule;

import dev.tricolor.stress.internal.explorer.probe.Probes;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread of an execution. It borrows a real thread when it first runs. */
final class Fiber {
  enum State {
    READY,
    WAITING,
    /** Between operations: it goes on only when it is chosen. */
    RESTING,
    DONE
  }

  final int id;
  final String name;
  final Runnable body;
  final @Nullable Idler idler;
  final PendingStores buffer;
  final Point point;

  final View view = new View();
  State state;

  /** Those of the real thread that carries it, once it has begun. */
  Probes probes = Probes.current();

  /** Whether its wait ends only by a signal, and whether one has found its condition true. */
  boolean needsSignal;

  boolean signalled;

  /** Whether it has given a signal that waits for its stores. */
  boolean signals;

  /** Whether it is evaluating the condition of a wait. */
  boolean looking;

  BooleanSupplier condition = () -> true;
  long deadline = Long.MAX_VALUE;
  @Nullable Carrier carrier;
  int op;
  int access;

  /** Whether it is a mutator that is using an object. */
  boolean accessing;

  /** Above zero, the thread's accesses are no scheduling points. */
  int unscheduled;

  // The point only keeps the reference.
  @SuppressWarnings("this-escape")
  Fiber(Scheduler scheduler, String name, Runnable body, @Nullable Idler idler) {
    this.id = scheduler.fibers.size();
    this.name = name;
    this.body = body;
    this.idler = idler;
    this.state = idler == null ? State.READY : State.RESTING;
    this.buffer = new PendingStores(scheduler, id);
    this.point = new Point(scheduler, this);
  }

  boolean isIdle() {
    return state == State.RESTING || state == State.DONE;
  }
}
