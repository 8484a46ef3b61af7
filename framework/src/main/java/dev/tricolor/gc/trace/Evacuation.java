package dev.tricolor.gc.trace;

import dev.tricolor.gc.Span;

/**
 * What an {@link Evacuator} copies, and where to. Implement it with a record, so that the copying
 * loop can inline it. Destinations are numbered from 0.
 */
public interface Evacuation extends Plab.Source {
  /** False for null. */
  boolean isCondemned(long reference);

  int destinationOf(long object, int age);

  /** Where to try when a destination is full, or -1. */
  int fallbackOf(int destination);

  /** Takes at least {@code min} and at most {@code desired} bytes. Workers call it concurrently. */
  boolean allocate(int destination, long min, long desired, Span into);

  /** The same, for a destination that keeps something for each worker. */
  @Override
  default boolean allocate(int worker, int destination, long min, long desired, Span into) {
    return allocate(destination, min, desired, into);
  }

  /** A copy has won its race, and stays here. */
  void placed(int destination, long copy, long bytes);

  /** A slot of a surviving object has its final, non-null value. */
  void scanned(long slot, long target);

  /** There was no room for this object anywhere. It stays, with {@link Header#RETAINED} set. */
  void retained(long object);

  /** For a trace that also marks what is not condemned: true if this call marked the object. */
  default boolean markInPlace(long object) {
    return false;
  }

  /** Whether an object that is not condemned survives, as far as the trace has come. */
  default boolean survivesInPlace(long object) {
    return true;
  }
}
