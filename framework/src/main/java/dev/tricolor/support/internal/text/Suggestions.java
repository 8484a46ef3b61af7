package dev.tricolor.support.internal.text;

import dev.tricolor.fault.BadInputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Messages for names that were not recognised. */
public final class Suggestions {
  private Suggestions() {}

  /** For example "unknown collector 'serail'; did you mean 'serial'?". */
  public static BadInputException unknown(String kind, String name, Collection<String> known) {
    return new BadInputException("unknown " + kind + " '" + name + "'; " + hint(name, known));
  }

  /** Offers the nearest known name, or all of them when none is near. */
  public static String hint(String name, Collection<String> known) {
    return nearest(name, known)
        .map(near -> "did you mean '" + near + "'?")
        .orElse(known.isEmpty() ? "there are none" : "choose from " + String.join(", ", known));
  }

  /** The end of a message that offers the nearest known name; empty when none is near. */
  public static String didYouMean(String name, Collection<String> known) {
    return nearest(name, known).map(near -> "; did you mean '" + near + "'?").orElse("");
  }

  public static Optional<String> nearest(String name, Collection<String> known) {
    return known.stream()
        .filter(other -> distance(name, other) <= Math.max(2, other.length() / 4))
        .min(Comparator.comparingInt(other -> distance(name, other)));
  }

  /** Levenshtein distance, ignoring case. */
  private static int distance(String left, String right) {
    String a = left.toLowerCase(Locale.ROOT);
    String b = right.toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
