package dev.tricolor.barrier;

/**
 * For each object, the number of heap slots that refer to it. Frames do not count, so an object is
 * freed only in a pause, and a count may pass through zero before then. Both methods are atomic,
 * and ignore null.
 */
public interface ReferenceCounts {
  /** One more slot refers to the object. */
  void increment(long reference);

  /** The collector looks at the object in its next pause. */
  void decrement(long reference);
}
