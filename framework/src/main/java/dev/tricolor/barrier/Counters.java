package dev.tricolor.barrier;

/**
 * Lets a barrier say where its slow path is, for the setting {@code barrier-counters}. With that
 * off, a call costs nothing. A barrier that does not take this part is counted too: an execution is
 * slow if it changed anything or called on the marker.
 */
public interface Counters {
  /** The access whose hook is running took the slow path. */
  void slowPath(BarrierContext thread);
}
