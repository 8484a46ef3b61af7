package dev.tricolor.runtime.internal.object;

import dev.tricolor.gc.Header;

/** The runtime's bits of a {@link Header}. */
public final class HeaderFields {
  public static final long LOCKED = 4;
  public static final long CONTENDED = 8;
  public static final int MAX_TYPES = 1 << 22;

  private static final int TYPE_SHIFT = 11;
  private static final int HASH_SHIFT = 33;

  private HeaderFields() {}

  public static long ofType(int type) {
    return (long) type << TYPE_SHIFT;
  }

  public static int type(long header) {
    return (int) (header >>> TYPE_SHIFT) & (MAX_TYPES - 1);
  }

  /** From a header's low half, which is enough below a limit that is a smaller power of two. */
  public static int type(int lowHalf, int limit) {
    return lowHalf >>> TYPE_SHIFT & (limit - 1);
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
}
