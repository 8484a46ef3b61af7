package dev.tricolor.support.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text for people, which is the same in every locale. */
public final class Prose {
  private static final int WIDTH = 100;
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*_<>|&~#$!]|](?=[(\\[:])|(?<=www)\\.|:(?=//)|@");

  private Prose() {}

  // The annotation is Error Prone's, which is no dependency.
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, @Nullable Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Such as "12,000". */
  public static String grouped(long number) {
    return format("%,d", number);
  }

  /** Such as "1 thread" or "12,000 objects". */
  public static String count(long number, String noun) {
    return grouped(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A label, and then words that start in this column on as many lines as they need. */
  public static String hanging(String label, int column, List<String> words) {
    StringBuilder text = new StringBuilder();
    StringBuilder line = new StringBuilder(label);
    for (String word : words) {
      if (line.length() > column && line.length() + 1 + word.length() > WIDTH) {
        text.append(line).append('\n');
        line.setLength(0);
      }
      line.append(" ".repeat(Math.max(1, column - line.length()))).append(word);
    }
    return text + line.toString().stripTrailing() + "\n";
  }

  /** Plain text as one line of Markdown that shows it as it is, in a heading, sentence or table. */
  public static String markdown(String plain) {
    return MARKUP.matcher(plain.replaceAll("\\p{Cc}", " ")).replaceAll("\\\\$0");
  }

  /** The text as the content of an HTML element. */
  public static String html(String plain) {
    return plain.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** As users write a constant: {@code NONE_FOUND} is {@code none-found}. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
