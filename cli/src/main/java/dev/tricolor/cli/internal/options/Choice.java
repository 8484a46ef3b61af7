package dev.tricolor.cli.internal.options;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.Sizes;
import java.util.Locale;

/**
 * A value that the user gave a setting.
 *
 * @param origin the words that were typed, for messages
 */
public record Choice(String setting, String value, String origin) {
  /** Whether both mean the same, as 1g and 1024M do, or on and true. */
  public boolean agreesWith(Choice other) {
    return meaning().equals(other.meaning());
  }

  /** Whether it came from one of HotSpot's flags, since our own options begin with two hyphens. */
  boolean isFromFlag() {
    return !origin.startsWith("--");
  }

  public BadInputException conflictWith(Choice other) {
    return new BadInputException(origin + " conflicts with " + other.origin + "; give one of them");
  }

  private String meaning() {
    String text = value.strip().toLowerCase(Locale.ROOT);
    return switch (text) {
      case "true", "yes" -> "on";
      case "false", "no" -> "off";
      default -> Sizes.parse(text).stream().mapToObj(Sizes::format).findAny().orElse(text);
    };
  }
}
