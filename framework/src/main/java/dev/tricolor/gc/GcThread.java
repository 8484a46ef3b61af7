package dev.tricolor.gc;

import dev.tricolor.barrier.BarrierContext;
import java.util.function.BooleanSupplier;

/** A thread that pauses must stop: a mutator, or a collector thread that works beside them. */
public interface GcThread extends BarrierContext {
  /** The world that it is part of. */
  World world();

  /** Whether a pause or a handshake is waiting for it to poll. */
  boolean isWanted();

  /** A safepoint: the thread stops here if it is wanted, and objects may move meanwhile. */
  void poll();

  /** Waits in a safe region. The condition must not read the heap, which may move meanwhile. */
  void awaitSafely(BooleanSupplier condition);

  /** The same, but gives up after a time and then returns false. */
  boolean awaitSafely(BooleanSupplier condition, long nanos);
}
