package dev.tricolor.stress.internal.memory;

/** What an access of {@link InterceptedMemory} promises about its neighbours. */
public enum Ordering {
  /** Nothing: a plain load or store, or a relaxed atomic. */
  PLAIN,
  /** Later accesses follow it. */
  ACQUIRE,
  /** It follows earlier accesses. */
  RELEASE,
  /** It is a full fence. */
  FULL
}
