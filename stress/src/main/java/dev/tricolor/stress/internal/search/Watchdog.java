package dev.tricolor.stress.internal.search;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.subject.Subject;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/**
 * Runs a search on a thread of its own, and gives up if it hangs. That takes code that waits in a
 * way that the scheduler cannot see, such as a sleep or a read of standard input in a barrier.
 */
public final class Watchdog {
  private static final int PATIENCE_SECONDS = 30;

  private Watchdog() {}

  public static <T> T guard(Subject subject, Function<Lab, T> work) {
    try (Lab lab = new Lab(subject)) {
      FutureTask<T> task = new FutureTask<>(() -> work.apply(lab));
      Thread thread = new Thread(task, "tricolor check");
      thread.setDaemon(true);
      thread.start();
      return await(task, lab);
    }
  }

  private static <T> T await(FutureTask<T> task, Lab lab) {
    long progress = -1;
    for (int silent = 0; silent < PATIENCE_SECONDS; progress = lab.started()) {
      try {
        return task.get(1, TimeUnit.SECONDS);
      } catch (TimeoutException stillRunning) {
        silent = lab.started() == progress ? silent + 1 : 0;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException thrown
            ? thrown
            : new IllegalStateException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("the check was interrupted", e);
      }
    }
    throw new BadInputException(
        "an execution made no progress for "
            + PATIENCE_SECONDS
            + " s; a barrier or collector that waits outside Memory and Threads cannot be checked");
  }
}
