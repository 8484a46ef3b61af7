package dev.tricolor.object;

/** How firmly a reference object holds its referent. */
public enum Strength {
  /** Cleared when memory is short, least recently read first. */
  SOFT,
  /** Cleared once the referent is neither strongly nor softly reachable, before any finalizer. */
  WEAK,
  /** Cleared once no finalizer can reach the referent either. It always reads as null. */
  PHANTOM
}
