package dev.tricolor.runtime.internal.thread;

import org.jspecify.annotations.Nullable;

/** A bounded queue between any threads. Adding is a release, and taking an acquire. */
public interface Handoff<T> {
  /** The queue must have room. */
  void add(T item);

  @Nullable T poll();

  boolean isEmpty();
}
