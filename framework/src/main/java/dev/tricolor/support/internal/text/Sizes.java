package dev.tricolor.support.internal.text;

import java.math.BigInteger;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Byte counts as people write them: 512, 64k, 256m, 2g. Units are powers of 1,024. */
public final class Sizes {
  private static final Pattern SIZE = Pattern.compile("(\\d{1,30})\\s*(?:([kmgt])i?)?b?");
  private static final String UNITS = "kmgt";

  private Sizes() {}

  /** Empty if the text is no size. Sizes past a long saturate, so range checks refuse them. */
  public static OptionalLong parse(String text) {
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      return OptionalLong.empty();
    }
    String unit = size.group(2);
    int shift = unit == null ? 0 : 10 * (UNITS.indexOf(unit) + 1);
    BigInteger bytes = new BigInteger(size.group(1)).shiftLeft(shift);
    return OptionalLong.of(bytes.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue());
  }

  /** The shortest exact form. */
  public static String format(long bytes) {
    for (int unit = UNITS.length(); unit > 0 && bytes != 0; unit--) {
      if (Long.numberOfTrailingZeros(bytes) >= 10 * unit) {
        return (bytes >> (10 * unit)) + UNITS.substring(unit - 1, unit);
      }
    }
    return Long.toString(bytes);
  }
}
