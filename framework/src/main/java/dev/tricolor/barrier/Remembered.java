package dev.tricolor.barrier;

/** Takes the places that a barrier remembered. */
public interface Remembered {
  /** One slot, by its address. */
  void slot(long slot);

  /** Every slot of the object. */
  void object(long holder);

  /** Every slot whose address is in the range. */
  void slotsIn(long from, long to);

  /** Every slot of every object whose header is in the range. */
  void objectsIn(long from, long to);
}
