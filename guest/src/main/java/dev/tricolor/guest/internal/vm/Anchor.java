package dev.tricolor.guest.internal.vm;

import dev.tricolor.runtime.internal.mutator.Handles;

/** A strong handle that is never released, as the place of its slot. */
public record Anchor(long root, int index) {
  /** A safepoint. */
  public static Anchor of(GuestThread thread, long reference) {
    int mark = thread.mark();
    try {
      Local kept = thread.keep(reference);
      int handle = thread.newHandle();
      thread.mutator.storeHandle(handle, kept.get());
      return at(thread, handle);
    } finally {
      thread.release(mark);
    }
  }

  static Anchor at(GuestThread thread, int handle) {
    Handles handles = thread.mutator.handles();
    return new Anchor(handles.rootOf(handle), handles.indexOf(handle));
  }

  public long get(GuestThread thread) {
    return thread.heap.anchored(thread, root, index);
  }
}
