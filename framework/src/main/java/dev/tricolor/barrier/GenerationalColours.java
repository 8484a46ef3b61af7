package dev.tricolor.barrier;

/**
 * The colours in the top bits of 8-byte slots, in a heap whose two generations are relocated apart.
 * A colour says after which relocations the address was written, and whether a mutator has stored
 * it since the last young marking began. The good colours change only while the calling thread is
 * stopped.
 */
public interface GenerationalColours {
  /** Whether the address is a present one. True for null. */
  boolean isLoadGood(long coloured);

  /** Whether it is that, and has been stored since the last young marking began. False for null. */
  boolean isStoreGood(long coloured);

  /** Whether the address dates from before the last old relocation began. Ask this first. */
  boolean isOldStale(long coloured);

  /**
   * Whether it may date from before the last young relocation. An old object's address can be given
   * either answer, since young cycles pass its slots by.
   */
  boolean isYoungStale(long coloured);

  /** The reference with a colour that is good for loads alone. Null stays 0. */
  long loadGood(long reference);

  /** The reference with the colour that is good for loads and stores. Null stays 0. */
  long storeGood(long reference);

  /** The address in a slot's contents, with no colour. */
  long uncolour(long coloured);
}
