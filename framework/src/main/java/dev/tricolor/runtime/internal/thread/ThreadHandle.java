package dev.tricolor.runtime.internal.thread;

import java.util.List;

/** A thread, as a message about a mistake or a hang names it. Handles of one thread are equal. */
public interface ThreadHandle {
  String name();

  boolean isCurrent();

  boolean hasEnded();

  /** Innermost first. Asking stops the thread for a moment. */
  List<StackTraceElement> stack();
}
