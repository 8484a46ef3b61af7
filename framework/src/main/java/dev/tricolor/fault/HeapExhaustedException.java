package dev.tricolor.fault;

/** The managed heap cannot hold another object, or collections no longer make progress. */
public final class HeapExhaustedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message that says what did not fit. */
  public HeapExhaustedException(String message) {
    super(message);
  }
}
