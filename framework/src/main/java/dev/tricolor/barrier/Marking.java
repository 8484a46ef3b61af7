package dev.tricolor.barrier;

/** A concurrent marker, as a barrier sees it. */
public interface Marking {
  /** Changes only while the calling thread is stopped. */
  boolean isActive();

  /** Has the marker keep this object and trace from it. Null is ignored. */
  void shade(BarrierContext thread, long reference);

  /**
   * Whether the marker has reached the object, which is then grey or black; true for null. The
   * marker has a StoreLoad between marking an object and reading its slots. A shaded object is
   * marked only once the marker has read the thread's buffer.
   */
  boolean isMarked(long reference);

  /** Makes the object grey again, so that its slots are read once more. */
  void rescan(long holder);
}
