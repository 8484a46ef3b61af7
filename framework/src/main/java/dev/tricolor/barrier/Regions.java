package dev.tricolor.barrier;

/** The regions of a heap that is evacuated a few regions at a time. */
public interface Regions {
  /** For references and slots. Null shares a region with no object. */
  boolean inSameRegion(long first, long second);

  /**
   * Whether the address is in a region that every collection evacuates, so that no pointer out of
   * it needs remembering. For an object, the answer changes only in pauses. Null is not young.
   */
  boolean isYoung(long address);

  /** The first address of the first region. */
  long start();

  /** The end of the last region. */
  long end();
}
