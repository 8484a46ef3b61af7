package dev.tricolor.collectors.internal.relocating;

/** Where the outcome of the race for each condemned object is recorded. */
public interface Forwarding {
  /** The object's place, or 0. An acquire, so the caller sees a copy's contents. */
  long forwardee(long object);

  /** Records a place unless one is recorded, and returns the winner. At least a release. */
  long install(long object, long place);

  /**
   * Lets a mutator read an original until {@link #endRead}. False if its region may be in reuse.
   */
  default boolean beginRead(long object) {
    return true;
  }

  default void endRead(long object) {}
}
