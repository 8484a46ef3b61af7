package dev.tricolor.gc;

/**
 * The collector's bits of an object's 8-byte header. The others belong to the runtime, and mutators
 * change them by atomics at any time.
 *
 * <pre>
 * 63      33 32    11   10   9   8 7   4     3         2        1          0
 * |  hash   |  type  |marked|spare| age |contended|locked|retained|forwarded|
 * </pre>
 *
 * A forwarded header holds the copy's address in place of everything else.
 */
public final class Header {
  /** The size of a header. */
  public static final int BYTES = 8;

  /** The object has been copied. */
  public static final long FORWARDED = 1;

  /** The object could not be evacuated and stays where it is. */
  public static final long RETAINED = 2;

  /** For a collector that marks in headers. */
  public static final long MARKED = 1 << 10;

  /** The age at which counting stops. */
  public static final int MAX_AGE = 15;

  private static final int AGE_SHIFT = 4;

  private Header() {}

  /** How many times the object has been copied by an evacuator. */
  public static int age(long header) {
    return (int) (header >>> AGE_SHIFT) & MAX_AGE;
  }

  /** The same header, one collection older. */
  public static long aged(long header) {
    return age(header) == MAX_AGE ? header : header + (1L << AGE_SHIFT);
  }

  /** Whether the header holds the address of a copy. */
  public static boolean isForwarded(long header) {
    return (header & FORWARDED) != 0;
  }

  /** The header of an original that has been copied to this address. */
  public static long forwardingTo(long copy) {
    return copy | FORWARDED;
  }

  /** The address in a forwarded header. */
  public static long forwardee(long header) {
    return header - FORWARDED;
  }
}
