package dev.tricolor.runtime.internal.world;

import java.util.function.LongUnaryOperator;

/**
 * Roots of one thread, which can be updated a part at a time while it runs. A function replaces
 * each non-null root by what it makes of it.
 */
public interface RootStack {
  /** A stack with no roots. */
  RootStack EMPTY = (current, deferred) -> {};

  /**
   * While the thread is stopped: one function is for the deferred roots, and one for the others.
   */
  void update(LongUnaryOperator current, LongUnaryOperator deferred);

  /** While the thread is stopped: all its roots are deferred from now on. */
  default void defer() {}

  /** Under the watermark's lock: updates the deferred roots that the thread uses with no test. */
  default void updateUntested(LongUnaryOperator function) {}

  /**
   * For the thread itself, under the watermark's lock, as it goes on after the pause: updates about
   * so many bytes of its newest frames. Most stacks are then done, and their tests never fail.
   */
  default void resume(LongUnaryOperator function, long bytes) {}

  /** Under the watermark's lock: updates about so many bytes of them. True if none is left. */
  default boolean updateSome(LongUnaryOperator function, long bytes) {
    return true;
  }
}
