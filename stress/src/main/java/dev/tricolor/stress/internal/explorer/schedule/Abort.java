package dev.tricolor.stress.internal.explorer.schedule;

/** Unwinds a thread whose execution is over. */
// It has neither a stack trace nor suppressed exceptions, so one instance serves all.
@SuppressWarnings("StaticAssignmentOfThrowable")
final class Abort extends Error {
  static final Abort INSTANCE = new Abort();

  private static final long serialVersionUID = 1;

  private Abort() {
    super("the execution is over", null, false, false);
  }
}
