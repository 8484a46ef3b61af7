package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.barrier.BarrierContext;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.barrier.Access;
import dev.tricolor.runtime.internal.world.MutatorThread;

/** {@link Grafts} that spoil what every collector relies on. */
@SuppressWarnings("NullAway.Init") // The targets' constructors set the fields.
final class RuntimeFaults {
  private static final String MUTATOR = "dev.tricolor.runtime.internal.mutator.";

  private RuntimeFaults() {}

  /** golang/go 9984: the store that publishes an object can pass those that made it. */
  @Grafts.Onto(MUTATOR + "FastMutator")
  abstract static class UnfencedPublication implements BarrierContext {
    abstract Access access();

    long publish(long object) {
      access().all().afterAllocate(this, object);
      return object;
    }
  }

  /** JuliaLang/julia 62636: a thread leaves its safe region without asking about a pause. */
  @Grafts.Onto(MUTATOR + "ThreadMutator")
  abstract static class LeavesWithoutPolling extends MutatorThread {
    private static final int RUNNING = 1;

    Memory memory;

    LeavesWithoutPolling(Seat seat) {
      super(seat);
    }

    void leaveSafeRegion() {
      memory.exchangeInt(pollWord - Long.BYTES, RUNNING);
    }
  }

  /** rust-gc 124: what an object that is revived for its finalizer points to is not traced. */
  @Grafts.Onto("dev.tricolor.gc.trace.ReferenceProcessor")
  abstract static class RevivedUntraced {
    abstract static class Trace {
      abstract void abandon();
    }

    Trace trace;

    abstract boolean originalReviveFinalizable();

    boolean reviveFinalizable() {
      if (originalReviveFinalizable()) {
        trace.abandon();
      }
      return false;
    }
  }

  /** The worker that ends a trace wakes none of those that wait for the end. */
  @Grafts.Onto("dev.tricolor.gc.trace.Termination")
  abstract static class EndUnsignalled {
    Memory memory;
    long active;

    abstract boolean originalOffer();

    boolean offer() {
      return memory.compareAndSetLong(active, 1, 0) || originalOffer();
    }
  }
}
