package dev.tricolor.barrier;

/** Tells young addresses from old ones. The answers change only in pauses. */
public interface Generations {
  /** For a reference or a slot. Null is not young. */
  boolean isYoung(long address);

  /** No old object lies below this address. */
  long oldStart();

  /** No old object lies at or above this address. */
  long oldEnd();
}
