package dev.tricolor.gc.trace;

import dev.tricolor.gc.Header;

/**
 * What an {@link Evacuator} copies, and where to. Implement it with a record, so that the copying
 * loop can inline it. Destinations are numbered from 0. Workers call every method concurrently.
 */
public interface Evacuation extends Plab.Source {
  /** Whether the object is to be copied. False for null. */
  boolean isCondemned(long reference);

  /** Where a condemned object goes, given how many times it has been copied before. */
  default int destinationOf(long object, int age) {
    return 0;
  }

  /** Where to try when a destination is full, or -1. */
  default int fallbackOf(int destination) {
    return -1;
  }

  /** A copy has won its race, and stays here. */
  default void placed(int destination, long copy, long bytes) {}

  /** A slot of a surviving object has its final, non-null value. */
  default void scanned(long slot, long target) {}

  /**
   * There was no room for this object anywhere. It stays, with {@link Header#RETAINED} set, which
   * the collector must clear before it evacuates again.
   */
  default void retained(long object) {}

  /** For a trace that also marks what is not condemned: true if this call marked the object. */
  default boolean markInPlace(long object) {
    return false;
  }

  /** Whether an object that is not condemned survives, as far as the trace has come. */
  default boolean survivesInPlace(long object) {
    return true;
  }
}
