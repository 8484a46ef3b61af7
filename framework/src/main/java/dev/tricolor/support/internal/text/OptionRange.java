package dev.tricolor.support.internal.text;

import dev.tricolor.fault.BadInputException;
import org.jspecify.annotations.Nullable;

/** Refuses a number that an option does not take. */
public final class OptionRange {
  private OptionRange() {}

  /** An option that was not given has no value, and passes. */
  public static void require(String option, @Nullable Number value, long min, long max) {
    if (value != null
        && !(value.doubleValue() >= (double) min && value.doubleValue() <= (double) max)) {
      throw new BadInputException(
          option + " must be from " + min + " to " + max + ", not " + value);
    }
  }
}
