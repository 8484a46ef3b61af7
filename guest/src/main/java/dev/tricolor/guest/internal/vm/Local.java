package dev.tricolor.guest.internal.vm;

/**
 * A root of one thread, for host code. It lasts until the thread releases a mark from before it.
 */
public record Local(GuestThread thread, int index) {
  public long get() {
    return thread.root(index);
  }

  public void set(long reference) {
    thread.setRoot(index, reference);
  }
}
