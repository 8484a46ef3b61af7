package dev.tricolor.runtime.internal.thread;

import dev.tricolor.gc.Threads;
import java.util.function.BooleanSupplier;

/** Everything that the runtime asks of threads. The explorer replaces it. */
public interface HeapThreads extends Threads {
  /**
   * As {@link #await(BooleanSupplier)}, for a wait on a mutator that is about to be over. The
   * caller stays awake for longer, since waking it would cost that mutator more than the wait.
   */
  default void awaitBriefly(BooleanSupplier condition) {
    await(condition);
  }

  /** Starts a thread that lives until the heap closes. If it throws, the heap fails. */
  void start(String name, Runnable body);

  /** The calling thread. It serves to check and to report, never to decide what a heap does. */
  ThreadHandle current();

  <T> Handoff<T> handoff(int capacity);

  /** Makes every wait, now and later, throw. The first failure is the one that is kept. */
  void fail(Throwable failure);

  /** Throws if the heap has failed or is closing. */
  void checkAlive();

  boolean isAlive();
}
