package dev.tricolor.gc.trace;

import dev.tricolor.gc.ObjectModel;

/**
 * What a {@link Marker} covers, and how it reads it. Implement it with a record, so that the
 * marking loop can inline it.
 */
public interface Scope {
  /** The whole heap, whose slots are never out of date during a marking. */
  Scope ALL = new Scope() {};

  /**
   * Whether the marker covers an object. Any other counts as live, and is not traced. The answer
   * changes only in pauses.
   */
  default boolean contains(long object) {
    return true;
  }

  /** The present address of a slot's target, with no colour. It may heal the slot. */
  default long load(ObjectModel objects, long slot) {
    return objects.load(slot);
  }

  /** False makes every referent strong, so that the marking has no references to process. */
  default boolean discoversReferences() {
    return true;
  }

  /** For a collector that frees during a marking: false if this grey object is gone. */
  default boolean isStillThere(long grey) {
    return true;
  }

  /**
   * For a collector that moves objects while references are processed: where a discovered reference
   * object is to be written. It must stay there until the next pause.
   */
  default long locate(long reference) {
    return reference;
  }

  /** Runs once for each object that is marked, on the worker that marked it. */
  default void marked(long object, long bytes) {}
}
