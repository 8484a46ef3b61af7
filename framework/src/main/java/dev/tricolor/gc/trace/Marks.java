package dev.tricolor.gc.trace;

/** Where a {@link Marker} keeps its marks. Implement it with a record, so that it inlines. */
public interface Marks {
  boolean isMarked(long object);

  /**
   * Marks an object that was just seen unmarked. True unless another worker got there first.
   *
   * @param alone whether no other thread touches the heap or its marks
   */
  boolean mark(long object, long bytes, boolean alone);
}
