package dev.tricolor.cli.internal.options;

import dev.tricolor.fault.BadInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the value of {@code --budget}. */
public final class Budget {
  private static final Pattern TIME =
      Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|s|m|min|h|)");
  private static final Duration MAX = Duration.ofHours(24);

  private Budget() {}

  /** Such as 500ms, 20s, 1.5m or 2h. A bare number is seconds. */
  public static Duration parse(String text) {
    return parse("--budget", text);
  }

  /** The same for another option. */
  public static Duration parse(String option, String text) {
    Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (time.matches()) {
      long unit =
          switch (time.group(2)) {
            case "ms" -> 1;
            case "m", "min" -> 60_000;
            case "h" -> 3_600_000;
            default -> 1000;
          };
      Duration budget =
          Duration.ofMillis(
              new BigDecimal(time.group(1)).multiply(BigDecimal.valueOf(unit)).longValue());
      if (!budget.isZero() && budget.compareTo(MAX) <= 0) {
        return budget;
      }
    }
    throw new BadInputException(
        option + " takes a time from 1ms to 24h, such as 20s or 5m, not '" + text + "'");
  }
}
