package dev.tricolor.bench.internal.run.output;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Repeats a task on a thread of its own, which keeps printing out of the collector's pauses. */
public final class Ticker implements AutoCloseable {
  private static final long PERIOD_MS = 250;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread;

  public Ticker(String name, Runnable task) {
    thread = new Thread(() -> repeat(task), name);
    thread.setDaemon(true);
    thread.start();
  }

  private void repeat(Runnable task) {
    try {
      while (!closed.await(PERIOD_MS, TimeUnit.MILLISECONDS)) {
        task.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns once the task has run for the last time. */
  @Override
  public void close() {
    closed.countDown();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
