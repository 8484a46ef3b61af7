package dev.tricolor.support.internal.process;

import java.io.Serializable;

/** How an {@link Errand} ended. */
public sealed interface Reply<R> extends Serializable {
  /** It returned. */
  record Done<R>(R result) implements Reply<R> {}

  /** It threw. The stack trace is that of the other JVM. */
  record Threw<R>(Throwable thrown) implements Reply<R> {}

  /** The JVM crashed while it ran. */
  record Crashed<R>() implements Reply<R> {}

  /**
   * The JVM did not start, was killed, ran out of time or was told to exit. That proves nothing
   * about the code that it ran.
   *
   * @param reason a clause that names the cause
   */
  record Missing<R>(String reason) implements Reply<R> {}
}
