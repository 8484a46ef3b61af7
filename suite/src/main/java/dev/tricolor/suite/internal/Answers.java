package dev.tricolor.suite.internal;

/** Checks the results of a program, and digests them for its checksum. */
public final class Answers {
  private Answers() {}

  public static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new IllegalStateException(complaint);
    }
  }

  public static void requireEqual(String what, long expected, long actual) {
    if (expected != actual) {
      throw new IllegalStateException(what + ": expected " + expected + " but found " + actual);
    }
  }

  /** Folds a value into a digest. Order matters, and errors in a sum of digests do not cancel. */
  public static long digest(long digest, long value) {
    long mixed = (digest * 31 + value + 1) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
