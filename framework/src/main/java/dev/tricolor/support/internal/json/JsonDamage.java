package dev.tricolor.support.internal.json;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Says where and why a text is not JSON. A parser's own message is for programmers: it names its
 * classes, and advises turning its features on.
 */
final class JsonDamage {
  private static final int EXCERPT = 20;
  private static final Pattern DUPLICATE = Pattern.compile("Duplicate field '(.{0,80}?)'");

  private JsonDamage() {}

  /**
   * Such as "at line 3, column 9, the key 'seed' is given twice".
   *
   * @param line from 1, as is the column
   * @param complaint Jackson's message, which only chooses among our own
   */
  static String describe(String text, int line, int column, String complaint) {
    return "at line " + line + ", column " + column + ", " + why(text, line, column, complaint);
  }

  private static String why(String text, int line, int column, String complaint) {
    Matcher duplicate = DUPLICATE.matcher(complaint);
    if (duplicate.lookingAt()) {
      return "the key '" + printable(duplicate.group(1)) + "' is given twice";
    } else if (complaint.startsWith("Unexpected end-of-input")) {
      return "the file ends before its JSON does";
    } else if (complaint.startsWith("Trailing token")) {
      return "more follows the end of the JSON";
    } else if (complaint.contains("exceeds the maximum")) {
      return "a value is too long, or nested too deeply";
    }
    String row = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    int at = Math.max(0, Math.min(row.length(), column - 1));
    String near = row.substring(Math.max(0, at - EXCERPT), Math.min(row.length(), at + EXCERPT));
    return "this is not JSON" + (near.isBlank() ? "" : ": " + printable(near.strip()));
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{C}", "?");
  }
}
