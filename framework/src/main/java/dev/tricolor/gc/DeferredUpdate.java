package dev.tricolor.gc;

import dev.tricolor.barrier.BarrierContext;

/**
 * What becomes of the roots that a pause has left behind the threads' watermarks. See {@link
 * Roots#deferThreads}.
 */
@FunctionalInterface
public interface DeferredUpdate {
  /** Updates a non-null root, for a mutator that is about to use it. It must not poll. */
  long apply(BarrierContext mutator, long root);

  /**
   * For the verifier: where the object of a root that is not updated yet is. It changes nothing.
   */
  default long resolve(long root) {
    return root;
  }
}
