package dev.tricolor.stress.internal.explorer.schedule;

/**
 * A mutator between two operations. It has no stack to speak of there, so the scheduler answers
 * safepoints on its behalf and saves two hand-offs for each.
 */
public interface Idler {
  /** Enters a safe region if a pause or a handshake is waiting for that. It never waits. */
  boolean answerSafepoint();
}
