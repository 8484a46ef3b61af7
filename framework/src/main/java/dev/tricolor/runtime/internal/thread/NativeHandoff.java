package dev.tricolor.runtime.internal.thread;

import org.jctools.queues.varhandle.MpmcVarHandleArrayQueue;
import org.jspecify.annotations.Nullable;

/** A hand-off over a JCTools queue. */
final class NativeHandoff<T> implements Handoff<T> {
  private final MpmcVarHandleArrayQueue<T> queue;

  NativeHandoff(int capacity) {
    queue = new MpmcVarHandleArrayQueue<>(Math.max(2, capacity));
  }

  @Override
  public void add(T item) {
    queue.add(item);
  }

  @Override
  public @Nullable T poll() {
    return queue.poll();
  }

  @Override
  public boolean isEmpty() {
    return queue.isEmpty();
  }
}
