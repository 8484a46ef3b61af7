package dev.tricolor.guest.internal.vm;

/** Unwinds the host's stack for a guest's exception, which waits in a root of its thread. */
public final class Thrown extends RuntimeException {
  private static final long serialVersionUID = 1;

  Thrown() {
    super(null, null, false, false);
  }
}
