package dev.tricolor.fault;

/** Evidence that a collector, a barrier or a mutator broke the heap. */
public final class HeapFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message that says what was found. */
  public HeapFault(String message) {
    super(message);
  }

  /** With a message that says what was found, and the exception behind it. */
  public HeapFault(String message, Throwable cause) {
    super(message, cause);
  }
}
