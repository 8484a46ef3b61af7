package dev.tricolor.barrier;

/**
 * The colours in the top bits of 8-byte slots. One colour is good at a time, and it changes only
 * while the calling thread is stopped.
 */
public interface Colours {
  /** Whether the slot's contents need no work. True for null. */
  boolean isGood(long coloured);

  /** Whether the address dates from before the last relocation began. */
  boolean isStale(long coloured);

  /** The reference with the good colour. Null stays 0. */
  long colour(long reference);

  /** The address in a slot's contents, with no colour. */
  long uncolour(long coloured);
}
