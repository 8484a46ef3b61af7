package dev.tricolor.barrier;

/**
 * The pages of the heap that have been written, as the kernel records them. Every write counts: a
 * mutator's or the collector's, to a slot or to anything else. One barrier of a heap may take it.
 * Where the kernel keeps no such record, the heap refuses that barrier as it opens.
 */
public interface WrittenPages {
  /** Takes one run of pages after another. */
  interface Visitor {
    /** The run is the addresses from {@code from} up to {@code to}. */
    void visit(long from, long to);
  }

  /**
   * In a pause: visits at least the written pages that overlap a range. Each is clean before it is
   * visited, and stays so until its next write.
   */
  void drain(long from, long to, Visitor visitor);
}
