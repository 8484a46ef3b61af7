package dev.tricolor.stress.internal.explorer.schedule;

/** The execution cannot end. */
public final class Stuck extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean deadlock;

  Stuck(boolean deadlock, String message) {
    super(message);
    this.deadlock = deadlock;
  }

  /** Otherwise it is a livelock. */
  public boolean isDeadlock() {
    return deadlock;
  }
}
