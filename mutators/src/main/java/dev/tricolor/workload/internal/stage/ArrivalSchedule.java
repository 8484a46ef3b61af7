package dev.tricolor.workload.internal.stage;

import java.util.concurrent.locks.LockSupport;

/**
 * When one thread's requests are due. In a closed loop a request is due when the thread gets to it,
 * so a stall delays one request. At a fixed rate the times are set by the first request alone, so
 * every request that queues behind a stall is late too.
 *
 * <p>The twins use it on JDK 11, so it keeps to that language and library.
 */
public final class ArrivalSchedule {
  /** The rate that stands for a closed loop. */
  public static final double CLOSED_LOOP = 0;

  /** A sleep may overrun by about this much, so the last of a wait is spent spinning. */
  private static final long SPIN_NANOS = 300_000;

  private final double intervalNanos;
  private long origin;
  private long issued;

  /** A thread's clock and its ways to wait. By default, those of a plain Java thread. */
  public interface Waiter {
    default long now() {
      return System.nanoTime();
    }

    /** One turn of a busy wait. */
    default void spin() {
      Thread.onSpinWait();
    }

    /** It may return early. */
    default void sleep(long nanos) {
      LockSupport.parkNanos(nanos);
    }
  }

  /** One thread's equal share of {@code rate} requests a second. */
  public ArrivalSchedule(double rate, int threads) {
    intervalNanos = rate == CLOSED_LOOP ? 0 : 1e9 * threads / rate;
  }

  /** Between iterations: forgets any backlog, so that the next request is due at once. */
  public void restart() {
    issued = 0;
  }

  /** Waits until the next request is due, and returns the time from which its latency counts. */
  public long awaitNext(Waiter waiter) {
    return intervalNanos == 0 ? waiter.now() : awaitScheduled(waiter);
  }

  private long awaitScheduled(Waiter waiter) {
    if (issued == 0) {
      origin = waiter.now();
    }
    long due = origin + Math.round((double) issued++ * intervalNanos);
    for (long left = due - waiter.now(); left > 0; left = due - waiter.now()) {
      if (left > SPIN_NANOS) {
        waiter.sleep(left - SPIN_NANOS);
      } else {
        waiter.spin();
      }
    }
    return due;
  }
}
