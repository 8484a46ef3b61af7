package dev.tricolor.stress.internal.explorer.zoo;

import dev.tricolor.gc.Threads;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.memory.Memory;
import dev.tricolor.runtime.internal.memory.AddressSet;
import java.util.function.BooleanSupplier;

/** {@link Grafts} that spoil the way in which the workers of a pause share their work. */
@SuppressWarnings("NullAway.Init") // The targets' constructors set the fields.
final class WorkerFaults {
  private static final String TRACE = "dev.tricolor.gc.trace.";

  private WorkerFaults() {}

  /** JDK-6888847: a thief can see the new index before the task. */
  @Grafts.Onto("dev.tricolor.gc.internal.deque.StealingDeque")
  abstract static class UnreleasedPush {
    abstract Memory memory();

    abstract long top();

    abstract long bottom();

    abstract int capacity();

    abstract long entry(long index);

    abstract boolean originalPush(long task);

    boolean push(long task) {
      long next = memory().loadLong(bottom());
      boolean fits = next - memory().loadLongAcquire(top()) < capacity();
      if (fits) {
        memory().storeLong(entry(next), task);
        memory().storeLong(bottom(), next + 1);
      }
      return fits;
    }
  }

  /** JDK-6994628: the compare-and-set expects a later read than the one that was tested. */
  @Grafts.Onto(TRACE + "CopyWorker")
  abstract static class HeaderReadTwice {
    abstract static class CopyWiring {
      abstract Memory memory();
    }

    abstract CopyWiring wiring();

    abstract boolean originalSettle(long object, long header, long outcome);

    boolean settle(long object, long header, long outcome) {
      return originalSettle(object, wiring().memory().loadLong(object), outcome);
    }
  }

  /**
   * Workers hand in what the roots lead to and take their work from one list, as in Go. So there
   * can be work while none is active. Once the end is declared, nothing more is scanned.
   */
  @Grafts.Onto(TRACE + "Trace")
  abstract static class SharedList {
    abstract static class WorkQueue {
      abstract long pop();

      abstract void push(long task);
    }

    abstract static class Tracer {
      WorkQueue queue;

      abstract boolean drain(Slice slice);
    }

    abstract static class Termination {
      abstract boolean idle(BooleanSupplier hasWork);

      abstract boolean isOver();
    }

    AddressSet overflow;
    Termination termination;

    abstract void originalWork(Tracer tracer, Slice slice);

    void work(Tracer tracer, Slice slice) {
      for (long task = tracer.queue.pop(); task != 0; task = tracer.queue.pop()) {
        overflow.add(task);
      }
      while (termination.idle(overflow::isPending)) {
        overflow.drain(
            object -> {
              if (!termination.isOver()) {
                tracer.queue.push(object);
                tracer.drain(slice);
              }
            });
      }
    }
  }

  /** The end for a {@link SharedList}: declared only if no worker has become active meanwhile. */
  @Grafts.Onto(TRACE + "Termination")
  abstract static class JointTest {
    static final long OVER = Integer.MIN_VALUE;

    Memory memory;
    Threads threads;
    long active;

    abstract boolean originalTryActivate();

    boolean tryActivate() {
      return memory.getAndAddLong(active, 1) >= 0;
    }

    boolean isOver() {
      return memory.loadLongAcquire(active) < 0;
    }

    /** True when the caller is active again. */
    boolean idle(BooleanSupplier hasWork) {
      if (memory.getAndAddLong(active, -1) == 1 && !hasWork.getAsBoolean()) {
        declareEnd();
        threads.signal();
      }
      threads.await(() -> isOver() || hasWork.getAsBoolean());
      return tryActivate();
    }

    void declareEnd() {
      memory.compareAndSetLong(active, 0, OVER);
    }
  }

  /** Go design 17503: "no worker is active" is still believed after "there is no work". */
  @Grafts.Onto(TRACE + "Termination")
  abstract static class SplitTest {
    Memory memory;
    long active;

    abstract void originalDeclareEnd();

    void declareEnd() {
      memory.storeLongRelease(active, JointTest.OVER);
    }
  }
}
