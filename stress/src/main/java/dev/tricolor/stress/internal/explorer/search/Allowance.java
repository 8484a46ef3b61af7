package dev.tricolor.stress.internal.explorer.search;

/** What a search may spend, in executions or in time, and what it has spent. */
final class Allowance {
  private final Bounds bounds;
  private final long began = System.nanoTime();
  private long executions;

  Allowance(Bounds bounds) {
    this.bounds = bounds;
  }

  long executions() {
    return executions;
  }

  double seconds() {
    return Search.secondsSince(began);
  }

  /** Whether this share of it is gone. Nothing is, until one execution has run. */
  boolean isSpent(double share) {
    return left(share) == 0 || (executions > 0 && isLate(share));
  }

  /** Any thread may ask. */
  boolean isLate(double share) {
    return bounds.executions().isEmpty()
        && (double) (System.nanoTime() - began) >= share * (double) bounds.time().toNanos();
  }

  /** The executions that this share of it still has room for. */
  long left(double share) {
    return bounds.executions().isEmpty()
        ? Integer.MAX_VALUE
        : Math.max(
            0, (long) Math.ceil(share * (double) bounds.executions().getAsLong()) - executions);
  }

  /** Counts a task's executions. False if some lay past this share, so that its end is unseen. */
  boolean spend(long count, double share) {
    long left = left(share);
    executions += Math.min(count, left);
    return count <= left;
  }
}
