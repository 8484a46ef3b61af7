package dev.tricolor.gc.schedule;

import dev.tricolor.runtime.internal.thread.Participant;
import org.jspecify.annotations.Nullable;

/**
 * How much collector work may be done before the worker gives way.
 *
 * @param bytes of objects traced, or of heap swept, by each worker
 * @param driver the thread on whose behalf it runs: the slice also ends when a pause wants that
 *     thread
 */
public record Slice(long bytes, @Nullable Participant driver) {
  /** For work in a pause. */
  public static final Slice UNLIMITED = new Slice(Long.MAX_VALUE, null);

  public boolean isOver(long done) {
    return done >= bytes || (driver != null && driver.isWanted());
  }

  /** This slice for a worker whose count of work already stands at {@code done}. */
  public Slice after(long done) {
    return bytes > Long.MAX_VALUE - done ? this : new Slice(bytes + done, driver);
  }
}
