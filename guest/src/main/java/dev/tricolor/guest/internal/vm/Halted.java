package dev.tricolor.guest.internal.vm;

/** Unwinds a thread of a guest that has ended. No handler of the guest sees it. */
public final class Halted extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Halted() {
    super(null, null, false, false);
  }
}
