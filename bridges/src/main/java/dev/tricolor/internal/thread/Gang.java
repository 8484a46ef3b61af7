package dev.tricolor.internal.thread;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Threads;

/**
 * @deprecated Use {@link dev.tricolor.gc.schedule.Gang}.
 */
@Deprecated
public record Gang(Arena arena, Threads threads, int size) {
  /** The runtime starts the workers. */
  public void start() {}
}
