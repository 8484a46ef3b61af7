package dev.tricolor.barrier;

/** A barrier that lets {@link ReferenceCounts} fall behind the heap between pauses. */
public interface DeferringBarrier extends Barrier {
  /** Brings the counts up to date. One thread calls it, in a pause, after every flush. */
  void reconcile();
}
