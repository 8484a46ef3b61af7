package dev.tricolor.barrier;

/**
 * A barrier that follows the progress of a {@link Marking}, so that it can keep a state of its own
 * for each object. A collector that offers no {@code Marking} refuses it. The marking of a full
 * compaction calls none of these hooks.
 */
public interface MarkingBarrier extends Barrier {
  /**
   * Runs in the pause that starts a marking, before any visit. {@link Marking#isActive} is true.
   */
  default void markingStarted() {}

  /**
   * The marker is about to read the slots of this object: once when it has marked the object,
   * however large that is, and once more for each rescan that it does. Expect no visit to an object
   * that has no slots, that was black from birth, or that the marker does not cover, such as a
   * young one.
   *
   * <p>This runs on the marker's workers, beside the mutators and each other, and two workers may
   * visit one object at once. Every thread can see the object's mark by now. No fence follows the
   * hook, so one whose store must be visible before the slots are read ends with a StoreLoad fence.
   * A rescan that it asks for in the last pause may be dropped, since no slot changes any more.
   */
  default void beforeVisit(long object) {}

  /**
   * Runs in the pause that completes or abandons a marking, after the last visit. {@link
   * Marking#isActive} is false, so it is too late to shade.
   */
  default void markingEnded() {}
}
