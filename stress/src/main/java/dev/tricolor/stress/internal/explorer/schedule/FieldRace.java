package dev.tricolor.stress.internal.explorer.schedule;

/** Two threads have touched a Java field with no hand-over between them. */
public final class FieldRace extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final String place;

  FieldRace(String message, String place) {
    super(message, null, false, false);
    this.place = place;
  }

  /** The line of the second access. */
  public String place() {
    return place;
  }
}
