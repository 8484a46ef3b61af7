package dev.tricolor.runtime.internal.thread;

import java.util.List;

/** A handle on a thread of the host. */
record NativeThreadHandle(Thread thread) implements ThreadHandle {
  @Override
  public String name() {
    return thread.getName();
  }

  @Override
  public boolean isCurrent() {
    return thread == Thread.currentThread();
  }

  @Override
  public boolean hasEnded() {
    return !thread.isAlive();
  }

  @Override
  public List<StackTraceElement> stack() {
    return List.of(thread.getStackTrace());
  }
}
