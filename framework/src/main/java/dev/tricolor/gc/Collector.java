package dev.tricolor.gc;

import dev.tricolor.barrier.HandleTable;
import dev.tricolor.mutator.Collect;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * What the runtime asks of a collector. Four methods make a stop-the-world one.
 *
 * <p>A mutator whose buffer is full calls {@link #beforeAllocation} and {@link #tryAllocate}. If
 * that fails it calls {@link #awaitRoom}, then takes the world's lock, tries again, and calls
 * {@link #makeRoom}. If there is still no room, the runtime gives up soft references, waits for
 * finalizers and starts over, before it reports that the heap is exhausted.
 */
public interface Collector {
  /** Grants the request if that needs no collection. Threads call it at once. It must not poll. */
  boolean tryAllocate(Allocation request);

  /** In a pause: collects the whole heap, and leaves no floating garbage. */
  void collectAll();

  /** In a pause: walks the spaces, skipping what marks, free lists or fillers show as dead. */
  void forEachObject(LongConsumer visitor);

  /** The bytes that are not free for allocation. Any thread may ask at any time. */
  long usedBytes();

  /** Memory may be touched from here on. The side tables are zeroed and the heap is free. */
  default void start() {}

  /** Runs before each slow allocation, at a safepoint: the place to start cycles and to pace. */
  default void beforeAllocation(Allocation request) {}

  /** May hold up this one mutator until a cycle has freed room. True if it granted the request. */
  default boolean awaitRoom(Allocation request) {
    return false;
  }

  /**
   * Under the world's lock: tries collections with {@link Allocation#retryAfter}, the cheapest
   * first. False means that even a fresh collection of the whole heap left no room.
   */
  default boolean makeRoom(Allocation request) {
    return request.retryAfter(Collection.FULL, Collection.ALLOCATION_FAILURE, this::collectAll);
  }

  /** Collects because a mutator asked, and returns when that is done. A safepoint. */
  default void collect(GcThread caller, Collect kind, String cause) {
    switch (kind) {
      case YOUNG -> youngRequested(caller, cause);
      case CONCURRENT -> cycleRequested(caller, cause);
      case FULL -> caller.world().collect(caller, Collection.FULL, cause, this::collectAll);
    }
  }

  /** For {@link #collect}: runs a young collection, or else a cycle. */
  default void youngRequested(GcThread caller, String cause) {
    cycleRequested(caller, cause);
  }

  /** For {@link #collect}: runs a fresh concurrent cycle, or else a full collection. */
  default void cycleRequested(GcThread caller, String cause) {
    collect(caller, Collect.FULL, cause);
  }

  /** A mutator has time to spare. A safepoint. */
  default void idle(GcThread caller) {}

  /** A mutator has joined. No pause is in progress, and none starts until this returns. */
  default void attached(GcThread mutator) {}

  /** A mutator is leaving, with its buffer retired. No pause starts until this returns. */
  default void detached(GcThread mutator) {}

  /** The unused end of an allocation buffer, which has been made a filler. */
  default void bufferRetired(long from, long to) {}

  /**
   * For the verifier, in a pause: the object that a slot's contents stand for, where those may be
   * coloured or out of date. It changes nothing.
   */
  default long resolve(long coloured) {
    return coloured;
  }

  /** In a pause: how much of the heap the collector allows itself at present. */
  default long capacity(long maxBytes) {
    return maxBytes;
  }

  /** As {@link #forEachObject}, but gives references, which differ behind an address barrier. */
  default void forEachReference(LongConsumer visitor) {
    forEachObject(visitor);
  }

  /** The table behind references, if they are handles. */
  default Optional<HandleTable> handles() {
    return Optional.empty();
  }
}
