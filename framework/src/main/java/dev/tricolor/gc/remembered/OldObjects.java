package dev.tricolor.gc.remembered;

/**
 * How a {@link RememberedSet} finds the old objects in a range, by a crossing map or by marks. It
 * asks only in pauses, from several workers at once. A filler may pass for an object, but an object
 * that a marking has found dead must be left out. Implement it with a record, so that it inlines.
 */
public interface OldObjects {
  /** Every old object lies between the heap's start and this address. */
  long top();

  /** The first old object that overlaps a range below the top, or else {@code to} or more. */
  long firstIn(long from, long to);

  /** The same, for a range that starts where an old object ends. */
  default long nextIn(long from, long to) {
    return from;
  }

  /** Whether objects are promoted into gaps. Otherwise every promotion raises the top. */
  default boolean promotesIntoGaps() {
    return false;
  }
}
