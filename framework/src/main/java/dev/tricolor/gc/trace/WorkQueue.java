package dev.tricolor.gc.trace;

import dev.tricolor.gc.Threads;
import dev.tricolor.gc.internal.deque.StealingDeque;
import dev.tricolor.runtime.internal.memory.AddressSet;

/**
 * One worker's grey objects. The newest are on a private stack, which costs no fence. The oldest,
 * which lead to the most work, move to the deque whenever thieves have emptied it. What fits in
 * neither goes to the overflow set.
 */
final class WorkQueue {
  private static final int SHARED_AT_ONCE = 16;

  private final Threads threads;
  private final StealingDeque deque;
  private final AddressSet overflow;
  private final long[] stack;
  private int newest;
  private int oldest;
  private boolean sharing;

  WorkQueue(Threads threads, StealingDeque deque, AddressSet overflow) {
    this.threads = threads;
    this.deque = deque;
    this.overflow = overflow;
    this.stack = new long[deque.capacity()];
  }

  void setSharing(boolean sharing) {
    this.sharing = sharing;
  }

  void push(long object) {
    if (!tryPush(object)) {
      overflow.add(object);
    }
  }

  /** Queues the rest of a large object where a thief can have it. False if there is no room. */
  boolean tryPushRest(long task) {
    if (sharing && deque.push(task)) {
      threads.signal();
      return true;
    }
    return tryPush(task);
  }

  /** The next task, or 0. */
  long pop() {
    int size = newest - oldest;
    if (size == 0) {
      return deque.pop();
    }
    if (sharing && size > 1 && deque.isEmpty()) {
      share(Math.min(size / 2, SHARED_AT_ONCE));
    }
    return stack[--newest & (stack.length - 1)];
  }

  boolean isEmpty() {
    return newest == oldest && deque.isEmpty();
  }

  StealingDeque deque() {
    return deque;
  }

  boolean tryPush(long task) {
    if (newest - oldest == stack.length && !share(1)) {
      return false;
    }
    stack[newest++ & (stack.length - 1)] = task;
    return true;
  }

  private boolean share(int count) {
    int before = oldest;
    while (oldest - before < count && deque.push(stack[oldest & (stack.length - 1)])) {
      oldest++;
    }
    if (sharing && oldest != before) {
      threads.signal();
    }
    return oldest != before;
  }
}
