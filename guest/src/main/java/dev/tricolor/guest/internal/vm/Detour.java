package dev.tricolor.guest.internal.vm;

/**
 * How a fast path of translated code hands over to its slow one. A branch in that code would be
 * compiled as never taken, and each buffer that ran out or poll that was answered in a new place
 * would have the host compile a method again. The branches here have one profile for all their
 * callers, and C2 makes a jump of the throw.
 */
public final class Detour extends RuntimeException {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no state.
  private static final Detour TAKEN = new Detour();

  private Detour() {
    super(null, null, false, false);
  }

  public static void unless(boolean isFast) {
    if (!isFast) {
      throw TAKEN;
    }
  }

  /** For a poll's request. */
  public static void unlessZero(int value) {
    if (value != 0) {
      throw TAKEN;
    }
  }

  public static void unlessWithin(long fp, long limit) {
    if (fp > limit) {
      throw TAKEN;
    }
  }
}
