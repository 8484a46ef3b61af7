package dev.tricolor.barrier;

/**
 * A barrier that reports to {@link CountedSlots}, and so must know which slots are counted. A range
 * may hold headers and data too. Several threads call these methods at once, for ranges that do not
 * overlap.
 */
public interface CoalescingBarrier extends Barrier {
  /**
   * In a pause: the slots of this range are counted, so the next store to each must be reported.
   */
  void counted(long from, long to);

  /**
   * Beside the mutators: this range is about to hold new objects, whose stores must not be
   * reported.
   */
  void uncounted(long from, long to);
}
