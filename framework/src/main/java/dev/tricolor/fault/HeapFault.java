package dev.tricolor.fault;

/** Evidence that a collector, a barrier or a mutator broke the heap. */
public final class HeapFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  public HeapFault(String message) {
    super(message);
  }

  public HeapFault(String message, Throwable cause) {
    super(message, cause);
  }
}
