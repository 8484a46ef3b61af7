package dev.tricolor.support.internal.text;

import java.util.List;
import java.util.stream.Collectors;

/** Writes words so that a POSIX shell reads them back as they were. */
public final class Shell {
  private Shell() {}

  public static String word(String text) {
    return text.matches("[\\w./+,:-][\\w./+,:=-]*") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  public static String line(List<String> words) {
    return words.stream().map(Shell::word).collect(Collectors.joining(" "));
  }
}
