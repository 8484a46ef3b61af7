package dev.tricolor.gc;

import dev.tricolor.barrier.Invariant;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Stops and starts the mutators, and reports it. Every pause retires the allocation buffers and
 * flushes the barriers before its body runs.
 */
public interface World {
  /** Runs a whole collection in one pause, for a caller that asked for it. A safepoint. */
  void collect(GcThread caller, String name, String cause, Runnable body);

  /**
   * Runs an action under the world's lock, which lets one thread at a time stop the others. The
   * caller waits for its turn in a safe region. If the action throws, the heap fails.
   */
  boolean exclusively(GcThread caller, BooleanSupplier action);

  /**
   * Under the lock: runs the action for one mutator at a time, and flushes it. A running mutator
   * does that itself, at its next poll, and one in a safe region is held meanwhile.
   */
  void handshake(Consumer<GcThread> action);

  /**
   * Runs work or a wait that holds up the calling mutator outside a pause, and reports its time.
   */
  void stall(String reason, Runnable delay);

  /** Collector threads may ask at any time: it changes only while they are stopped or leading. */
  boolean isStopped();

  /** The collection that this pause belongs to, or else the last one did. */
  Collection collection();

  /** Why this pause happens. */
  String cause();

  /** This pause has turned into something else, such as a full collection. */
  void rename(String name, String cause);

  /** Times a part of this pause. */
  void phase(String name, Runnable body);

  /** Hands this pause's length in nanoseconds to a policy, before any other pause begins. */
  void whenReleased(LongConsumer policy);

  /** Whether the heap is verified in every pause. */
  boolean verifies();

  /**
   * In a pause of a verifying heap: checks the heap and these invariants now.
   *
   * @return the bytes that are reachable, or nothing if the heap does not verify
   */
  OptionalLong verify(String when, Invariant... invariants);
}
