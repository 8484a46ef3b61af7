package dev.tricolor.barrier;

/**
 * One byte for each card of the heap. A barrier that takes it, and is no {@link
 * RememberingBarrier}, gets the standard scan: the slots that lie on cards that are not clean.
 */
public interface CardTable {
  /** No slot on the card needs scanning. */
  byte CLEAN = 0;

  /** A slot on the card has been written. */
  byte DIRTY = 1;

  /** Seen by a concurrent marker, but still of interest to a young collection. */
  byte PRECLEANED = 2;

  /** The address in {@code Memory} of the byte for this heap address. */
  long cardFor(long address);

  /** The first heap address on a card. */
  long startOf(long card);

  /** The heap bytes that one card covers: a power of two. */
  long cardSize();

  /** Whether a collector thread cleans cards while mutators run. */
  boolean isCleanedConcurrently();
}
