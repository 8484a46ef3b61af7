package dev.tricolor.bench.internal.report.render;

import dev.tricolor.support.internal.text.Prose;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An SVG file of paths and real text, with no style sheet, script or font to fetch. */
final class Drawing {
  static final String INK = "#222222";
  static final String WARNING = "#b3261e";

  private static final Pattern NOT_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]");

  private static final String FILE =
      """
      <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %1$s %2$s" width="%1$s" height="%2$s" \
      font-family="Helvetica, Arial, sans-serif" font-size="11">
      <title>%3$s</title>
      <rect width="100%%" height="100%%" fill="white"></rect>
      %4$s</svg>
      """;

  private final StringBuilder elements = new StringBuilder();

  /** Generous, since the reader's font is not known. */
  static double widthOf(String text) {
    return 6.3 * text.length();
  }

  static String at(double x, double y) {
    return number(x) + " " + number(y);
  }

  void path(String path, String stroke, double width, String fill, String dash) {
    add(
        "<path d='%s' stroke='%s' stroke-width='%s' fill='%s' stroke-dasharray='%s'></path>",
        path, stroke, number(width), fill, dash);
  }

  /** A solid outline. */
  void stroke(String path, String colour, double width) {
    path(path, colour, width, "none", "none");
  }

  void line(double x1, double y1, double x2, double y2, String stroke) {
    add("<path d='M%sL%s' stroke='%s'></path>", at(x1, y1), at(x2, y2), stroke);
  }

  /** The anchor is "start", "middle" or "end". */
  void text(double x, double y, String text, String anchor, String colour) {
    add(
        "<text x='%s' y='%s' text-anchor='%s' fill='%s'>%s</text>",
        number(x), number(y), anchor, colour, text);
  }

  void heading(double x, double y, String text) {
    add("<text x='%s' y='%s' font-weight='bold'>%s</text>", number(x), number(y), text);
  }

  void upright(double x, double y, String text) {
    add(
        "<text transform='translate(%s) rotate(-90)' text-anchor='middle'>%s</text>",
        at(x, y), text);
  }

  String finish(String title, double width, double height) {
    return FILE.formatted(number(width), number(height), escaped(title), elements);
  }

  /** An apostrophe in the element stands for a double quote. No attribute holds a user's words. */
  private void add(String element, String... values) {
    Object[] texts = Stream.of(values).map(Drawing::escaped).toArray();
    elements.append(element.replace('\'', '"').formatted(texts)).append('\n');
  }

  private static String escaped(String text) {
    return Prose.html(NOT_XML.matcher(text).replaceAll(" "));
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(10 * value), 1).stripTrailingZeros().toPlainString();
  }
}
