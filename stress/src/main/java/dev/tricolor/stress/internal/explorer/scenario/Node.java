package dev.tricolor.stress.internal.explorer.scenario;

/**
 * An object of a scenario, or a root that has slots as an object does.
 *
 * @param slots for a reference object or a handle 1
 * @param dataBytes its primitive data. Programs write a record's first datum, and an array's last.
 * @param gapBytes garbage that is allocated just before it
 */
public record Node(String name, Kind kind, int slots, int dataBytes, Age age, int gapBytes) {
  /** What it is. */
  public enum Kind {
    RECORD,
    ARRAY,
    WEAK_REFERENCE,
    WEAK_HANDLE,
    STATICS,
    SOFT_REFERENCE,
    PHANTOM_REFERENCE,
    /** A strong handle. */
    HANDLE,
    PRIMITIVE_ARRAY,
    /**
     * A record whose finalizer reads its slots, and stores it in the last slot of the first
     * statics.
     */
    FINALIZABLE,
    /** The one instance of a class that has a loader of its own. */
    INSTANCE;

    /** Whether it is no object, so that a mutator can use it without holding it. */
    public boolean isRoot() {
      return this == WEAK_HANDLE || this == STATICS || this == HANDLE;
    }

    public boolean isReference() {
      return this == WEAK_REFERENCE || this == SOFT_REFERENCE || this == PHANTOM_REFERENCE;
    }

    public boolean isWeak() {
      return isReference() || this == WEAK_HANDLE;
    }

    /** Whether it is made with a reference in its one slot. */
    public boolean hasOneSlot() {
      return isWeak() || this == HANDLE;
    }

    public boolean isRecord() {
      return this == RECORD || this == FINALIZABLE;
    }

    public boolean canBeCloned() {
      return this == RECORD || this == ARRAY || this == PRIMITIVE_ARRAY;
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

  /** The bytes of the datum that programs write: a long, an int or a byte. */
  public int datumBytes() {
    if (dataBytes % Long.BYTES == 0) {
      return Long.BYTES;
    }
    boolean hasInt = kind.isRecord() ? dataBytes >= Integer.BYTES : dataBytes % Integer.BYTES == 0;
    return hasInt ? Integer.BYTES : Byte.BYTES;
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
