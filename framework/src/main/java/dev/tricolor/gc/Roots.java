package dev.tricolor.gc;

import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;

/**
 * The references from outside the heap. A thread's roots are its frames and held monitors. The
 * global ones lie in slots of the runtime's tables. To update a root is to replace it, unless it is
 * null, by what a function makes of it.
 */
public interface Roots {
  /** In a pause: updates every thread's roots, and the strong global ones. */
  default void updateStrong(LongUnaryOperator function) {
    updateThreads(function);
    updateGlobal(function);
  }

  /** Updates the roots of a mutator that is stopped. */
  void updateThread(GcThread mutator, LongUnaryOperator function);

  /** In a pause: updates every thread's roots. */
  void updateThreads(LongUnaryOperator function);

  /**
   * While the collector is built: gives each mutator a watermark, for {@link #deferThreads}. From
   * then on a mutator tests it whenever it returns to a frame.
   */
  void useWatermarks();

  /**
   * In a pause: leaves every thread's roots to be updated later, in a time that does not depend on
   * their number. Each is updated once: by its mutator, before that uses it, or by {@link
   * #updateDeferred}. A root that is dropped before either is never updated.
   */
  void deferThreads(DeferredUpdate byMutators);

  /**
   * Beside the mutators, which it does not stop: updates the deferred roots that they have left.
   *
   * @param isOver is told the bytes of roots that this call has been through, and ends it early
   * @return true when no root is deferred any more
   */
  boolean updateDeferred(LongUnaryOperator function, LongPredicate isOver);

  /** In a pause: updates the strong global roots. */
  void updateGlobal(LongUnaryOperator function);

  /** In a pause: updates the weak handles and the table of finalizable objects. */
  void updateWeak(LongUnaryOperator function);

  /** At any time: visits the slot of every strong global root, and some slots that are null. */
  void forEachGlobalSlot(LongConsumer visitor);

  /** The same for the roots that {@link #updateWeak} updates. */
  void forEachWeakSlot(LongConsumer visitor);

  /** Visits the slots of both kinds. */
  default void forEachSlot(LongConsumer visitor) {
    forEachGlobalSlot(visitor);
    forEachWeakSlot(visitor);
  }

  /** While the collector is built: says how a reference is coloured as it enters such a slot. */
  void colourWith(LongUnaryOperator colouring);
}
