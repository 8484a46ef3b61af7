package dev.tricolor.support.internal.process;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs work that may never end, because it calls the user's code, on a thread of its own. No thread
 * can be killed, so one that is given up on is left behind, and does not keep the JVM alive.
 */
public final class Supervisor {
  public static final long PERIOD_MS = 500;

  private Supervisor() {}

  /**
   * Returns or throws what the work does.
   *
   * @param check is shown the work's thread after each period, and throws to give up
   */
  public static <T> T call(String threadName, Supplier<T> work, Consumer<Thread> check) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(task, threadName);
    thread.setDaemon(true);
    thread.start();
    while (true) {
      try {
        return task.get(PERIOD_MS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        check.accept(thread);
      } catch (ExecutionException e) {
        throw unchecked(e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted while waiting for " + threadName, e);
      }
    }
  }

  /** Makes another thread's failure fit to be thrown on this one. An error is thrown at once. */
  public static RuntimeException unchecked(@Nullable Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException thrown ? thrown : new IllegalStateException(failure);
  }
}
