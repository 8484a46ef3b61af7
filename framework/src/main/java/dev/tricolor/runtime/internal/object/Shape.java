package dev.tricolor.runtime.internal.object;

import dev.tricolor.gc.Header;
import dev.tricolor.object.Strength;
import java.util.Arrays;

/**
 * All that a collector needs to know of a type, in one word, so that scanning costs one look-up.
 *
 * <p>A record has its size in the low half and its slot count above that. An array is negative,
 * with its element shift in the low bits. No type has shape 0.
 */
public final class Shape {
  /** Arrays keep a 4-byte length after the header, and start their elements here. */
  public static final int ELEMENTS = 16;

  public static final int LENGTH = Header.BYTES;

  /** The padding after the length repeats the element shift, so a bounds check needs no type. */
  public static final int ELEMENT_SHIFT = LENGTH + 4;

  private static final long ARRAY = Long.MIN_VALUE;
  private static final long OF_REFERENCES = 4;
  private static final int STRENGTH_SHIFT = 56;
  private static final Strength[] STRENGTHS = Strength.values();

  private Shape() {}

  public static long ofRecord(int slots, int bytes) {
    return (long) slots << 32 | bytes;
  }

  /** The last of its slots is the referent. */
  public static long ofReference(int slots, int bytes, Strength strength) {
    return ofRecord(slots, bytes)
        | (Arrays.asList(STRENGTHS).indexOf(strength) + 1L) << STRENGTH_SHIFT;
  }

  public static long ofArray(int elementShift, boolean references) {
    return ARRAY | elementShift | (references ? OF_REFERENCES : 0);
  }

  public static boolean isArray(long shape) {
    return shape < 0;
  }

  public static boolean isReference(long shape) {
    return shape >= 1L << STRENGTH_SHIFT;
  }

  public static Strength strength(long shape) {
    return STRENGTHS[(int) (shape >>> STRENGTH_SHIFT) - 1];
  }

  public static boolean hasSlots(long shape) {
    return isArray(shape) ? (shape & OF_REFERENCES) != 0 : shape >>> 32 != 0;
  }

  public static int recordBytes(long shape) {
    return (int) shape;
  }

  public static int recordSlots(long shape) {
    return (int) (shape >>> 32) & 0xFFFFFF;
  }

  public static int elementShift(long shape) {
    return (int) shape & 3;
  }

  public static long arrayBytes(long shape, int length) {
    return (ELEMENTS + 7 + ((long) length << elementShift(shape))) & -8L;
  }
}
