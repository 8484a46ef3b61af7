package dev.tricolor.barrier;

/** What a concurrent marker does about roots and new objects. */
public record Protocol(Roots roots, NewObjects newObjects) {
  /** Enough for a deletion barrier, and what a barrier that declares nothing gets. */
  public static final Protocol SNAPSHOT = new Protocol(Roots.ONCE, NewObjects.BLACK);

  /** When frames are scanned. */
  public enum Roots {
    /** All in the first pause. */
    ONCE,
    /** In the first pause, and again in the last. */
    RESCAN,
    /** One thread at a time, while the others run. */
    PER_THREAD
  }

  /** The colour of objects allocated during marking. */
  public enum NewObjects {
    /** They count as marked and scanned from birth. */
    BLACK,
    /** They die unless the marker reaches them. */
    WHITE
  }
}
