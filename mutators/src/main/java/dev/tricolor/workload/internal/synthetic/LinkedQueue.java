package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.mutator.Mutator;
import dev.tricolor.mutator.Statics;
import dev.tricolor.object.Type;

/**
 * Michael and Scott's queue. The head is a spent node, whose successor holds the oldest message.
 * Its retry loops need no poll: they end as soon as the other threads have stopped.
 */
record LinkedQueue(Statics root, Type endsType, boolean unlink) {
  static final int NEXT = 0;

  private static final int HEAD = 0;
  private static final int TAIL = 1;

  /** Starts an empty queue. A safepoint. */
  void open(Mutator mutator, long spentNode) {
    long frame = mutator.enter(1);
    mutator.set(frame, 0, spentNode);
    long ends = mutator.allocate(endsType);
    mutator.initialize(ends, HEAD, mutator.get(frame, 0));
    mutator.initialize(ends, TAIL, mutator.get(frame, 0));
    mutator.storeStatic(root, 0, ends);
    mutator.leave(frame);
  }

  void drop(Mutator mutator) {
    mutator.storeStatic(root, 0, 0);
  }

  long head(Mutator mutator) {
    return mutator.load(mutator.loadStatic(root, 0), HEAD);
  }

  void enqueue(Mutator mutator, long node) {
    long ends = mutator.loadStatic(root, 0);
    mutator.storeStoreFence();
    while (true) {
      long tail = mutator.load(ends, TAIL);
      long next = mutator.load(tail, NEXT);
      if (next != 0) {
        mutator.compareAndSet(ends, TAIL, tail, next);
      } else if (mutator.compareAndSet(tail, NEXT, 0, node)) {
        mutator.compareAndSet(ends, TAIL, tail, node);
        return;
      }
    }
  }

  /**
   * Returns the new head, whose message is now the caller's. No thread takes more than it has put,
   * so an empty queue has lost something.
   */
  long dequeue(Mutator mutator) {
    long ends = mutator.loadStatic(root, 0);
    while (true) {
      long head = mutator.load(ends, HEAD);
      long next = Expect.present(mutator.load(head, NEXT), "a queued message");
      if (head == mutator.load(ends, TAIL)) {
        mutator.compareAndSet(ends, TAIL, head, next);
      }
      // If the head has been unlinked it is the head no more, and this fails.
      if (mutator.compareAndSet(ends, HEAD, head, next)) {
        if (unlink) {
          mutator.store(head, NEXT, head);
        }
        return next;
      }
    }
  }
}
