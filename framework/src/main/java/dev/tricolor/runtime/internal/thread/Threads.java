package dev.tricolor.runtime.internal.thread;

import java.util.function.BooleanSupplier;

/** Everything that the framework and the collectors ask of threads. The explorer replaces it. */
public interface Threads {
  /** Starts a thread that lives until the heap closes. If it throws, the heap fails. */
  void start(String name, Runnable body);

  /**
   * Waits until the condition holds. Any thread may evaluate it, any number of times, so it only
   * reads. It throws if the heap fails or closes first.
   */
  void await(BooleanSupplier condition);

  /** As {@link #await(BooleanSupplier)}, but gives up after a time and then returns false. */
  boolean await(BooleanSupplier condition, long nanos);

  /**
   * Wakes waiters sooner. Call it after a change that one may be waiting for. It orders nothing.
   */
  void signal();

  /** The calling thread. It serves to check and to report, never to decide what a heap does. */
  ThreadHandle current();

  /** Nanoseconds since the heap was opened. */
  long now();

  /** Uniform bits, for identity hashes and the choice of a victim to steal from. */
  int random();

  <T> Handoff<T> handoff(int capacity);

  /** Makes every wait, now and later, throw. The first failure is the one that is kept. */
  void fail(Throwable failure);

  /** Throws if the heap has failed or is closing. */
  void checkAlive();

  boolean isAlive();
}
