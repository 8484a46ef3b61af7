package dev.tricolor.stress.internal.explorer.subject;

import java.util.BitSet;

/** What instrumented barriers call. Each subject has its own copy of this class. */
public final class Probes {
  private static final String RUNAWAY = "never leaves a loop";
  private static final int MAX_TURNS = 4_000_000;
  private static final BitSet REACHED = new BitSet();
  private static int turns;

  private Probes() {}

  public static void reach(int probe) {
    REACHED.set(probe);
  }

  /** At every backward jump. A loop that makes no access would otherwise hang the search. */
  public static void turn() {
    if (++turns > MAX_TURNS) {
      throw new IllegalStateException(RUNAWAY);
    }
  }

  /** Before a call that would end the JVM, and with it the search, without a verdict. */
  @SuppressWarnings("DoNotCallSuggester") // Only instrumented code calls it.
  public static void exit() {
    throw new IllegalStateException("a barrier must not end the JVM");
  }

  public static boolean isRunaway(Throwable thrown) {
    return thrown instanceof IllegalStateException && RUNAWAY.equals(thrown.getMessage());
  }

  /** Begins an execution, and returns the probes that have been reached in any. */
  public static BitSet begin() {
    turns = 0;
    return REACHED;
  }
}
