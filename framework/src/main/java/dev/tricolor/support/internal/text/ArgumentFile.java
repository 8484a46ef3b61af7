package dev.tricolor.support.internal.text;

import dev.tricolor.fault.BadInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits an {@code @FILE} into words as the {@code java} launcher does. White space parts them, and
 * # starts a comment. Quotes end with their line, and only within them is a backslash an escape.
 */
public final class ArgumentFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final String SPACE = " \t\f\r\n";
  private static final String LINE_END = "\r\n";

  private final String text;
  private int at;

  private ArgumentFile(String text) {
    this.text = text;
  }

  public static List<String> split(String text) {
    return new ArgumentFile(text).words();
  }

  public static List<String> read(String name) {
    try {
      return split(TextFile.read(Path.of(name), MAX_BYTES, "a file of flags"));
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + name + "' is no name of a file", e);
    }
  }

  private List<String> words() {
    List<String> words = new ArrayList<>();
    for (skipSpace(); at < text.length(); skipSpace()) {
      if (isAt("#")) {
        while (at < text.length() && !isAt(LINE_END)) {
          at++;
        }
      } else {
        words.add(word());
      }
    }
    return words;
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    while (at < text.length() && !isAt(SPACE) && !isAt("#")) {
      char next = text.charAt(at++);
      if (next == '"' || next == '\'') {
        appendQuoted(next, word);
      } else {
        word.append(next);
      }
    }
    return word.toString();
  }

  private void appendQuoted(char quote, StringBuilder word) {
    while (at < text.length() && !isAt(LINE_END)) {
      char next = text.charAt(at++);
      if (next == quote) {
        return;
      } else if (next != '\\') {
        word.append(next);
      } else if (isAt(LINE_END)) {
        skipSpace();
      } else if (at < text.length()) {
        char escaped = text.charAt(at++);
        int control = "nrtf".indexOf(escaped);
        word.append(control < 0 ? escaped : "\n\r\t\f".charAt(control));
      }
    }
  }

  private void skipSpace() {
    while (isAt(SPACE)) {
      at++;
    }
  }

  private boolean isAt(String anyOf) {
    return at < text.length() && anyOf.indexOf(text.charAt(at)) >= 0;
  }
}
