package dev.tricolor.barrier;

/**
 * A barrier that treats array copies and clones a run of slots at a time. These hooks replace its
 * store hooks there. A long copy is cut into runs, with polls between them.
 */
public interface BulkBarrier extends Barrier {
  /** The slots from {@code from} up to {@code to} are about to be overwritten. */
  default void beforeCopy(BarrierContext thread, long holder, long from, long to) {}

  /** The slots from {@code from} up to {@code to} have been overwritten. */
  default void afterCopy(BarrierContext thread, long holder, long from, long to) {}
}
