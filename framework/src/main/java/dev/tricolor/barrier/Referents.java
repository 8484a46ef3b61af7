package dev.tricolor.barrier;

/** For a collector that clears weak references while mutators run. */
public interface Referents {
  /**
   * Whether marking has ended without reaching this referent, so that a weak load must give null
   * although the slot has not been cleared yet. The holder is 0 for a weak handle.
   */
  boolean isDead(long holder, long referent);
}
