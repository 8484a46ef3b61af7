package dev.tricolor.runtime.internal.memory;

import dev.tricolor.gc.Range;

/** A memory that can record which of its pages are written. It chooses the size of a page. */
public interface WriteTracking {
  /** The record of one range. It lasts as long as the memory. */
  interface Tracker {
    /** Cleans and then visits the runs of written pages that overlap a part of the range. */
    void drain(long from, long to, Range.Visitor visitor);
  }

  /**
   * Begins the record of a range, whose pages are then clean. Throws a {@link
   * dev.tricolor.fault.BadInputException} with the cause if this machine cannot keep one.
   */
  Tracker trackWrites(Range range);
}
