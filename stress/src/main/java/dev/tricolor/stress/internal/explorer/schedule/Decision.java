package dev.tricolor.stress.internal.explorer.schedule;

/**
 * One departure from the default schedule, in which a thread runs until it waits and every load
 * reads the latest store. A list of them determines an execution.
 *
 * @param thread the thread that is running
 * @param op the number of its operation, from 1; 0 for a collector's own thread
 * @param access how many points it has passed within that operation
 * @param other the thread that is switched to, or whose store is drained
 * @param index which of that thread's delayed stores is drained, from the oldest; or how many
 *     changes back a load reads
 */
public record Decision(Kind kind, int thread, int op, int access, int other, int index) {
  /** What is done. */
  public enum Kind {
    /** Another thread runs. */
    SWITCH,
    /** A mutator stops between two operations, and answers safepoints until it is switched to. */
    REST,
    /** The store waits in the thread's buffer. */
    DELAY,
    /** A delayed store reaches memory. */
    DRAIN,
    /** The load reads a value that is out of date. */
    STALE
  }

  public Decision at(int op, int access) {
    return new Decision(kind, thread, op, access, other, index);
  }
}
