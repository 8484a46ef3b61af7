package dev.tricolor.stress.internal.jcstress.race;

import java.util.Locale;

/** What came of one round. Its text form is the outcome that jcstress counts. */
public record Sighting(Kind kind, String what) {
  /** In lower case, the start of the outcome. */
  public enum Kind {
    OK,
    /** Nothing went wrong, but nothing raced either. */
    IDLE,
    /** Sound, but not what the test hoped to show. */
    NOTE,
    FAULT
  }

  public static Sighting ok(String what) {
    return new Sighting(Kind.OK, what);
  }

  public static Sighting idle(String what) {
    return new Sighting(Kind.IDLE, what);
  }

  public static Sighting note(String what) {
    return new Sighting(Kind.NOTE, what);
  }

  public static Sighting fault(String what) {
    return new Sighting(Kind.FAULT, what);
  }

  public boolean isFault() {
    return kind == Kind.FAULT;
  }

  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT) + ": " + what;
  }
}
