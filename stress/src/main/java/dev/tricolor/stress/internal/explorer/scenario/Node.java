package dev.tricolor.stress.internal.explorer.scenario;

/**
 * An object of a scenario, or a root that has slots as an object does.
 *
 * @param slots for a weak reference or handle 1: the referent
 * @param dataBytes a record's primitive data, whose first int programs can write
 * @param gapBytes garbage that is allocated just before it
 */
public record Node(String name, Kind kind, int slots, int dataBytes, Age age, int gapBytes) {
  /** What it is. */
  public enum Kind {
    RECORD,
    ARRAY,
    WEAK_REFERENCE,
    WEAK_HANDLE,
    STATICS;

    /** Whether it is no object, so that every mutator can use it without holding it. */
    public boolean isRoot() {
      return this == WEAK_HANDLE || this == STATICS;
    }

    public boolean isWeak() {
      return this == WEAK_REFERENCE || this == WEAK_HANDLE;
    }
  }

  /** What it has been through when the race begins. */
  public enum Age {
    /** A full collection. */
    OLD,
    /** A young collection. */
    SURVIVOR,
    YOUNG,
    /** A program allocates it. */
    UNBORN
  }

  public Node named(String name) {
    return new Node(name, kind, slots, dataBytes, age, gapBytes);
  }

  public Node aged(Age age) {
    return new Node(name, kind, slots, dataBytes, age, gapBytes);
  }

  public Node sized(int slots, int dataBytes, int gapBytes) {
    return new Node(name, kind, slots, dataBytes, age, gapBytes);
  }
}
