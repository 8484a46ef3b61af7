package dev.tricolor.runtime.internal.object;

/**
 * The 8-byte header.
 *
 * <pre>
 * 63      33 32    11 10  8 7   4     3         2        1          0
 * |  hash   |  type  |spare| age |contended|locked|retained|forwarded|
 * </pre>
 *
 * A forwarded header holds the copy's address in place of everything else.
 */
public final class Header {
  public static final int BYTES = 8;
  public static final long FORWARDED = 1;

  /** The object could not be evacuated and stays where it is. */
  public static final long RETAINED = 2;

  public static final long LOCKED = 4;
  public static final long CONTENDED = 8;

  /** A spare bit, for a collector that marks in headers. */
  public static final long MARKED = 1 << 10;

  public static final int MAX_AGE = 15;
  public static final int MAX_TYPES = 1 << 22;

  private static final int AGE_SHIFT = 4;
  private static final int TYPE_SHIFT = 11;
  private static final int HASH_SHIFT = 33;

  private Header() {}

  public static long ofType(int type) {
    return (long) type << TYPE_SHIFT;
  }

  public static int type(long header) {
    return (int) (header >>> TYPE_SHIFT) & (MAX_TYPES - 1);
  }

  public static int age(long header) {
    return (int) (header >>> AGE_SHIFT) & MAX_AGE;
  }

  public static long aged(long header) {
    return age(header) == MAX_AGE ? header : header + (1L << AGE_SHIFT);
  }

  /** 0 until one is assigned. */
  public static int hash(long header) {
    return (int) (header >>> HASH_SHIFT);
  }

  public static long withHash(long header, int hash) {
    return header | (long) hash << HASH_SHIFT;
  }

  /** A filler has no hash and no age, so their bits can hold an address. */
  public static long withLink(long filler, long address) {
    return ofType(type(filler)) | address >>> 4 << HASH_SHIFT | (address & 8) << 1;
  }

  public static long link(long filler) {
    return filler >>> HASH_SHIFT << 4 | (filler >>> 1 & 8);
  }

  public static boolean isForwarded(long header) {
    return (header & FORWARDED) != 0;
  }

  public static long forwardingTo(long copy) {
    return copy | FORWARDED;
  }

  public static long forwardee(long header) {
    return header - FORWARDED;
  }
}
