package dev.tricolor.stress.internal.soak;

/**
 * How one {@code run} command ended.
 *
 * @param text the checksum of a run that ended well, or else the message
 */
public record RunOutcome(Kind kind, String text, long collections, long allocatedBytes) {
  public enum Kind {
    DONE,
    EXHAUSTED,
    REFUSED,
    FAULT,
    HUNG
  }

  public static RunOutcome failed(Kind kind, String message) {
    return new RunOutcome(kind, message, 0, 0);
  }
}
