package dev.tricolor.workload.internal.trace;

/**
 * Keeps the steps of searches in proportion to the lines read. A search that starts while some are
 * left may run to its end, and later lines pay off the debt.
 */
final class SearchBudget {
  /** Enough to settle every question about a short trace, whatever its shape. */
  static final long AT_FIRST = 1 << 20;

  static final long PER_LINE = 2;

  private long spent;

  boolean allowsSearchAt(long line) {
    return spent < AT_FIRST + PER_LINE * line;
  }

  void spend(long steps) {
    spent += steps;
  }
}
