package dev.tricolor.gc.space;

/** How {@link FreeLists} choose a chunk. */
public enum Fit {
  /** A list for each size; a chunk that holds a whole buffer is preferred. */
  SEGREGATED,
  /** One list, latest chunk first; the first chunk that holds the object. */
  FIRST,
  /** The smallest chunk that holds the object. */
  BEST
}
