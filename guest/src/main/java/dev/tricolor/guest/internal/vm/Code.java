package dev.tricolor.guest.internal.vm;

/**
 * Something that a guest thread can call: a method in any of its forms, or one linked instruction.
 *
 * <p>Arguments and results are the bits of longs. No root holds the arguments, so the callee takes
 * care of them before its first safepoint. {@code fp} is where the callee's frame may start; the
 * frames below it are complete.
 */
public abstract class Code {
  /** A call with more arguments than this passes them in the thread's array. */
  public static final int MAX_ARITY = 6;

  /** Takes its arguments from {@link GuestThread#arguments}. */
  public abstract long apply(GuestThread thread, long fp);

  // Translated code overrides the one of these that fits it, and so takes arguments in registers.

  public long call(GuestThread thread, long fp) {
    return apply(thread, fp);
  }

  public long call(GuestThread thread, long fp, long a) {
    thread.arguments[0] = a;
    return apply(thread, fp);
  }

  public long call(GuestThread thread, long fp, long a, long b) {
    thread.arguments[1] = b;
    return call(thread, fp, a);
  }

  public long call(GuestThread thread, long fp, long a, long b, long c) {
    thread.arguments[2] = c;
    return call(thread, fp, a, b);
  }

  public long call(GuestThread thread, long fp, long a, long b, long c, long d) {
    thread.arguments[3] = d;
    return call(thread, fp, a, b, c);
  }

  public long call(GuestThread thread, long fp, long a, long b, long c, long d, long e) {
    thread.arguments[4] = e;
    return call(thread, fp, a, b, c, d);
  }

  public long call(GuestThread thread, long fp, long a, long b, long c, long d, long e, long f) {
    thread.arguments[5] = f;
    return call(thread, fp, a, b, c, d, e);
  }
}
