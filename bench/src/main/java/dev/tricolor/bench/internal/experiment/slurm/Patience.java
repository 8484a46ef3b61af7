package dev.tricolor.bench.internal.experiment.slurm;

import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** One wait. It polls less often as it grows, and is never silent for long. */
final class Patience {
  private static final long MIN_POLL_MS = 1000;
  private static final long MAX_POLL_MS = 30_000;
  private static final long REMINDER_MS = 300_000;

  private final LongConsumer sleep;
  private final Consumer<String> notes;
  private long waitedMs;
  private long toldAtMs;
  private Object toldCause = "";

  Patience(LongConsumer sleep, Consumer<String> notes) {
    this.sleep = sleep;
    this.notes = notes;
  }

  /**
   * Sleeps until the next poll. The note is shown when its cause is new, and every five minutes.
   */
  void pause(Object cause, String note) {
    if (!cause.equals(toldCause) || waitedMs - toldAtMs >= REMINDER_MS) {
      notes.accept(note);
      toldCause = cause;
      toldAtMs = waitedMs;
    }
    long pause = Math.min(MAX_POLL_MS, Math.max(MIN_POLL_MS, waitedMs / 20));
    sleep.accept(pause);
    waitedMs += pause;
  }

  boolean hasLasted(long millis) {
    return waitedMs >= millis;
  }
}
