package dev.tricolor.workload.internal.synthetic;

import dev.tricolor.fault.HeapFault;

/** Checks on what a workload reads back from the heap. */
public final class Expect {
  private Expect() {}

  public static void equal(long found, long expected, String what) {
    if (found != expected) {
      throw mismatch(found, expected, what);
    }
  }

  public static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new HeapFault(otherwise);
    }
  }

  /** For a reference that is about to be followed: the heap itself checks only when verifying. */
  public static long present(long reference, String what) {
    if (reference == 0) {
      throw new HeapFault(what + " is missing");
    }
    return reference;
  }

  private static HeapFault mismatch(long found, long expected, String what) {
    return new HeapFault(what + " is " + found + ", but should be " + expected);
  }
}
