package dev.tricolor.gc.space;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.ObjectModel;

/** The work on one region, which touches no other region's words. */
interface Slide {
  /** The constants of the compacting loop. */
  record Wiring(ObjectModel objects, Bitmap live, SlideSummary summary, CrossingMap crossings) {}

  /** Updates the slots in a range. */
  void updateSlots(long from, long to);

  /** Prepares the objects that lie wholly in a range: their slots, headers and crossing entries. */
  void updateObjects(long from, long to);

  /** Moves the live words of a range to their new addresses. */
  void move(long from, long to);
}
