package dev.tricolor.barrier;

import java.util.function.Consumer;

/** Takes the places that a barrier remembered, while the mutators run. */
public interface Refinement extends Remembered {
  /**
   * Runs the action for each thread in turn, with only that one stopped, and flushes it. Whatever a
   * thread stored before its turn is visible afterwards. The action also runs for every {@linkplain
   * BarrierContext#id id} that is not in use, so a thread that attaches later is up to date.
   *
   * <p>Pauses may come before the first action, but not after it.
   */
  void handshake(Consumer<BarrierContext> action);

  /**
   * Cuts a range of the heap into pieces, and has the collector's refining threads run the task for
   * them, several at once. It returns when all are done.
   */
  default void share(long from, long to, Share task) {
    task.run(this, from, to);
  }

  /** One thread's part of a round. */
  @FunctionalInterface
  interface Share {
    /** Reports places to this thread's own {@code remembered}. A piece never cuts a card in two. */
    void run(Remembered remembered, long from, long to);
  }
}
