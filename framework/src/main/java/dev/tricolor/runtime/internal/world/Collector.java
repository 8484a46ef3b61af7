package dev.tricolor.runtime.internal.world;

import dev.tricolor.barrier.HandleTable;
import dev.tricolor.mutator.Collect;
import java.util.Optional;
import java.util.function.LongConsumer;

/** What the runtime asks of a collector. */
public interface Collector {
  /** The side tables are zeroed and the heap is free. */
  void start();

  /** Runs before each slow allocation, at a safepoint: the place to start cycles and to pace. */
  default void beforeAllocation(Allocation request) {}

  /** Grants the request if that needs no collection. It must not poll. */
  boolean tryAllocate(Allocation request);

  /**
   * Collects, as hard as it has to, and grants the request. False means that even a fresh
   * collection of the whole heap left no room.
   */
  boolean collectFor(Allocation request);

  /** Collects because a mutator asked, and returns when that is done. */
  void collect(MutatorThread caller, Collect kind, String cause);

  /** A mutator has time to spare. A safepoint. */
  default void idle(MutatorThread caller) {}

  /** The unused end of an allocation buffer, which has been made a filler. */
  default void bufferRetired(long from, long to) {}

  /** In a pause: walks the spaces, skipping what marks, free lists or fillers show as dead. */
  void forEachObject(LongConsumer visitor);

  /** The same objects as mutators refer to them, which differs only behind an address barrier. */
  default void forEachReference(LongConsumer visitor) {
    forEachObject(visitor);
  }

  /**
   * For the verifier, in a pause: the object that a slot's contents stand for. It changes nothing.
   */
  default long resolve(long coloured) {
    return coloured;
  }

  /** In a pause: how much of the heap the collector allows itself at present. */
  default long capacity(long maxBytes) {
    return maxBytes;
  }

  /** The table behind references, if they are handles. */
  default Optional<HandleTable> handles() {
    return Optional.empty();
  }

  /** Whether it is meant to keep some garbage for ever. */
  default boolean leaks() {
    return false;
  }

  /** Any thread may ask at any time. */
  long usedBytes();
}
