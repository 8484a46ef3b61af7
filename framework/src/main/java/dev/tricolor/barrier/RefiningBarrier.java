package dev.tricolor.barrier;

/**
 * A remembering barrier that is also drained beside the mutators, so that pauses find less to do.
 * It remembers every old slot that may point into another {@linkplain Regions region}.
 */
public interface RefiningBarrier extends RememberingBarrier {
  /**
   * One round, on one thread at a time: reports what it can of that which {@link #drain} would
   * report, and forgets it.
   *
   * <p>The collector reads the slots of a place during the call that reports it. So forget a place
   * first, and see to it that a racing store is either visible by then or remembered again. No
   * pause interrupts a round, except inside {@link Refinement#handshake}.
   */
  void refine(Refinement refinement);
}
