package dev.tricolor.gc.space;

/** The work on one region, which touches no other region's words. */
interface Slide {
  /** Updates the slots in a range. */
  void updateSlots(long from, long to);

  /** Prepares the objects that lie wholly in a range: their slots, headers and crossing entries. */
  void updateObjects(long from, long to);

  /** Moves the live words of a range to their new addresses. */
  void move(long from, long to);
}
