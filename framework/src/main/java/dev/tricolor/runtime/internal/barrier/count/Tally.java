package dev.tricolor.runtime.internal.barrier.count;

/**
 * The counts of one barrier on one thread. They belong to that thread, and to the coordinator while
 * it is held.
 */
final class Tally {
  long executions;
  long slowPaths;
  long remembered;

  /** Whether an access is under way that has kept to the fast path so far. */
  boolean fast;

  void begin() {
    executions++;
    fast = true;
  }

  void slowPath() {
    slowPaths += fast ? 1 : 0;
    fast = false;
  }

  void end() {
    fast = false;
  }
}
