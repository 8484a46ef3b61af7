package dev.tricolor.guest.internal.classfile;

/** What a variable holds, as the JVM computes with it. Every kind travels as the bits of a long. */
public enum ValueKind {
  INT,
  LONG,
  FLOAT,
  DOUBLE,
  REFERENCE,
  VOID;

  /** The kind of the type whose descriptor starts with this letter. */
  public static ValueKind of(char letter) {
    return switch (letter) {
      case 'Z', 'B', 'C', 'S', 'I' -> INT;
      case 'J' -> LONG;
      case 'F' -> FLOAT;
      case 'D' -> DOUBLE;
      case 'L', '[' -> REFERENCE;
      case 'V' -> VOID;
      default -> throw new IllegalArgumentException("no type starts with '" + letter + "'");
    };
  }

  /** How many local variables it takes. */
  public int width() {
    return this == LONG || this == DOUBLE ? 2 : 1;
  }
}
