package dev.tricolor.gc.trace;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Threads;
import dev.tricolor.memory.Memory;
import java.util.function.BooleanSupplier;

/**
 * Decides when a parallel trace is over, by one count of active workers. A worker goes idle only
 * with its own queue empty, and becomes active again before it takes any work. So work exists only
 * while the count is positive, and a count that has reached zero stays there.
 */
final class Termination {
  private static final long STOPPED = -1L << 32;

  private final Memory memory;
  private final Threads threads;
  private final long active;
  private final BooleanSupplier overOrWork;

  Termination(Arena arena, Threads threads, String name, BooleanSupplier workIsVisible) {
    this.memory = arena.memory();
    this.threads = threads;
    this.active = arena.word(name + " active workers");
    this.overOrWork = () -> memory.loadLongAcquire(active) <= 0 || workIsVisible.getAsBoolean();
  }

  /** Only the leader is active. */
  void reset() {
    memory.storeLong(active, 1);
  }

  /** False if the trace is over. */
  boolean tryActivate() {
    long count;
    do {
      count = memory.loadLongAcquire(active);
    } while (count > 0 && !memory.compareAndSetLong(active, count, count + 1));
    return count > 0;
  }

  /** Goes idle. True when the trace is over; false when the caller is active again. */
  boolean offer() {
    if (memory.getAndAddLong(active, -1) <= 1) {
      threads.signal();
      return true;
    }
    threads.await(overOrWork);
    return !tryActivate();
  }

  /** Ends the trace with work left over. */
  void stop() {
    memory.storeLongRelease(active, STOPPED);
    threads.signal();
  }
}
