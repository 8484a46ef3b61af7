package dev.tricolor.gc.schedule;

import dev.tricolor.gc.GcThread;
import org.jspecify.annotations.Nullable;

/**
 * How much work may be done before the worker gives way.
 *
 * @param bytes of objects traced, or of heap swept, by each worker
 * @param driver the thread on whose behalf it runs, if any: the slice also ends when a pause wants
 *     that thread
 */
public record Slice(long bytes, @Nullable GcThread driver) {
  /** For work in a pause. */
  public static final Slice UNLIMITED = new Slice(Long.MAX_VALUE, null);

  /** Whether a worker that has done this many bytes should stop. */
  public boolean isOver(long done) {
    return done >= bytes || (driver != null && driver.isWanted());
  }
}
