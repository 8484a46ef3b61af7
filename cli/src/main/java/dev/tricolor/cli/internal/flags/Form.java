package dev.tricolor.cli.internal.flags;

import dev.tricolor.support.internal.text.Sizes;
import java.math.BigInteger;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the value of one of HotSpot's flags is written. */
enum Form {
  SWITCH("a + or a - before its name"),
  NUMBER("a whole number, such as 8, 64m or 0x10"),
  DECIMAL("a number, such as 75 or 12.5"),
  TEXT("a value");

  private static final Pattern HEX = Pattern.compile("(?i)0x(\\p{XDigit}{1,20})([kmgt]?)");
  private static final Pattern FRACTION =
      Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** What a value must be, in words. */
  final String needed;

  Form(String needed) {
    this.needed = needed;
  }

  boolean fits(String value) {
    return switch (this) {
      case NUMBER -> number(value).isPresent();
      case DECIMAL -> decimal(value).isPresent();
      case SWITCH, TEXT -> true;
    };
  }

  /** HotSpot lets any whole number, a size or not, be hexadecimal and end in k, m, g or t. */
  static OptionalLong number(String value) {
    String text = value.strip().replace("_", "");
    String digits = text.replaceFirst("^[-+]", "");
    Matcher hex = HEX.matcher(digits);
    OptionalLong size =
        Sizes.parse(hex.matches() ? new BigInteger(hex.group(1), 16) + hex.group(2) : digits);
    return size.isPresent() && text.startsWith("-") ? OptionalLong.of(-size.getAsLong()) : size;
  }

  static OptionalDouble decimal(String value) {
    return FRACTION.matcher(value).matches()
        ? OptionalDouble.of(Double.parseDouble(value))
        : number(value).stream().asDoubleStream().findAny();
  }
}
