package dev.tricolor.collectors.internal.ranked;

import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.trace.Tracer;
import dev.tricolor.runtime.internal.memory.AddressSet;
import java.util.function.Consumer;

/**
 * What sets one collector of ranked regions apart: how much it condemns, and where survivors go.
 * Destinations are numbered from 0, which is young.
 */
public interface RankPolicy {
  /** The destination of an object that is to keep its address. */
  int STAY = -1;

  /** For each destination, the size of a buffer there; with 0 every object is placed by itself. */
  long[] bufferBytes();

  /** Grants a request somewhere other than the nursery. Mutators call it at once. */
  default boolean tryAllocate(Allocation request) {
    return false;
  }

  /** How mutators refer to large objects. */
  default LargeObjects largeObjects() {
    return LargeObjects.DIRECT;
  }

  /** The nursery's size until the next collection, which must leave room to copy it. */
  default long nurseryBytes(long youngBytes, long freeBytes) {
    return Math.min(youngBytes, freeBytes / 2);
  }

  /** How full the nursery must be, in per cent, for an idle mutator to collect it. */
  default int idlePercent() {
    return Integer.MAX_VALUE;
  }

  /** Whether the tenuring threshold follows the ages of the survivors. */
  default boolean adaptsTenuring() {
    return true;
  }

  /** Condemns every region up to a rank of its choice. */
  void condemn(long heapBytes);

  /** How the slots that point into the condemned regions are to be traced, after the roots. */
  default Consumer<Tracer> tracing(AddressSet incoming) {
    return tracer -> incoming.drain(tracer::traceFrom);
  }

  /** For a small object. Large ones always stay. */
  int destinationOf(long object, int age);

  boolean allocate(int destination, long min, long desired, Span into);

  /** An object stays, and no other of its region does: gives the region its new rank. */
  void keep(long object);

  /** A young object that survived points to this old one. */
  default void survivorPointsTo(long target) {}

  /** The condemned regions have been emptied. */
  void evacuated();

  /** A full collection has left every region young, and the last ordinary one, if any, open. */
  void compacted(long lastRegion);
}
