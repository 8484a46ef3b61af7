package dev.tricolor.gc;

/** One mutator's request for an object. A collector grants it a buffer, or just the object. */
public interface Allocation {
  /** The mutator that asks. */
  GcThread thread();

  /** The size of the object. */
  long bytes();

  /** How much to ask a space for: a new buffer, unless that would waste much of the current one. */
  long desiredBytes();

  /** Where a space puts the room that it found, for {@link #grant}. */
  Span span();

  /**
   * Places the object at the start of the span. Any rest becomes the thread's buffer.
   *
   * @param young whether initialising stores there may skip the barrier
   * @return true, so that it can end a condition
   */
  boolean grant(boolean young);

  /** After a grant: the mutator is to know the object by this reference, not by its address. */
  void referBy(long reference);

  /**
   * For {@link Collector#makeRoom}: runs a whole collection in one pause, and tries the request
   * again before other threads can take the room.
   *
   * @param name what the log calls the pause, such as {@link Collection#YOUNG}
   * @return whether the request was granted
   */
  boolean retryAfter(String name, String cause, Runnable collection);
}
