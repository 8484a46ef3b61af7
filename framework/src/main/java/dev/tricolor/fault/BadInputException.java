package dev.tricolor.fault;

/** A setting, name or file that cannot be used. The message names the cause. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message that names the cause. */
  public BadInputException(String message) {
    super(message);
  }

  /** With a message that names the cause, and the exception behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
