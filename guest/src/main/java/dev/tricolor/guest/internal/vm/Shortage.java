package dev.tricolor.guest.internal.vm;

import dev.tricolor.fault.HeapExhaustedException;

/** The errors for a full heap and a full stack, which have to be made where there is no room. */
public final class Shortage {
  /** That of HotSpot. */
  static final int MAX_LENGTH = Integer.MAX_VALUE - 2;

  static final int SPARE_MONITORS = 16;

  public static final String HEAP_MESSAGE = "Java heap space";

  private Shortage() {}

  /** An error with a stack trace if there is room for one, and otherwise the spare one. */
  public static RuntimeException ofHeap(GuestThread thread, HeapExhaustedException cause) {
    Anchor spare = thread.vm.spareOutOfMemoryError;
    if (spare == null || !thread.vm.machine.threads().isAlive()) {
      return cause;
    } else if (thread.isExhausted) {
      return thread.throwing(spare.get(thread));
    }
    thread.vm.lastExhaustion = cause;
    thread.isExhausted = true;
    try {
      return thread.raise("OutOfMemoryError", HEAP_MESSAGE);
    } finally {
      thread.isExhausted = false;
    }
  }

  public static Thrown ofStack(GuestThread thread) {
    long limit = thread.limit;
    if (limit != thread.frames.limit) {
      throw new IllegalStateException("the stack overflowed while its error was being made");
    }
    thread.limit += Frames.RESERVE * 3 / 4;
    thread.spareMonitors = 0;
    try {
      return thread.raise("StackOverflowError", null);
    } finally {
      thread.limit = limit;
      thread.spareMonitors = SPARE_MONITORS;
    }
  }
}
