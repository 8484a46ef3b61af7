package dev.tricolor.gc;

import java.util.function.BooleanSupplier;

/** How a collector waits, and reads the clock. The checker replaces it to choose the schedule. */
public interface Threads {
  /**
   * Waits until the condition holds, without letting a pause stop the caller. Any thread may
   * evaluate it, any number of times, so it only reads. It throws if the heap fails or closes
   * first.
   */
  void await(BooleanSupplier condition);

  /** As {@link #await(BooleanSupplier)}, but gives up after a time and then returns false. */
  boolean await(BooleanSupplier condition, long nanos);

  /**
   * Wakes waiters sooner. Call it after a change that one may be waiting for. It orders nothing.
   */
  void signal();

  /** Nanoseconds since the heap was opened. */
  long now();

  /** Uniform bits, such as for the choice of a victim to steal from. */
  int random();
}
