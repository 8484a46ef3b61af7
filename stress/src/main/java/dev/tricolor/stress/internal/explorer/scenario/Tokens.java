package dev.tricolor.stress.internal.explorer.scenario;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.Prose;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of one line of a scenario, taken from left to right. */
final class Tokens {
  private static final int MAX_QUOTED = 40;

  private final String where;
  private final ArrayDeque<String> words;

  /** A comment begins with #. Commas and equals signs are only for the eye. */
  Tokens(String where, String line) {
    this.where = where;
    this.words =
        Pattern.compile("(?U)[\\s,=]+")
            .splitAsStream(line.replaceFirst("(?s)#.*", ""))
            .filter(word -> !word.isEmpty())
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  static String quote(String word) {
    return "'"
        + word.substring(0, Math.min(word.length(), MAX_QUOTED)).replaceAll("\\p{Cntrl}", "?")
        + "'";
  }

  boolean isEmpty() {
    return words.isEmpty();
  }

  String next(String what) {
    require(!isEmpty(), what + " is missing");
    return words.remove();
  }

  /** Takes the next word if it is this one, in any case. */
  boolean take(String keyword) {
    boolean found = keyword.equalsIgnoreCase(words.peek());
    if (found) {
      words.remove();
    }
    return found;
  }

  <E extends Enum<E>> Optional<E> take(E[] constants) {
    return Stream.of(constants).filter(each -> take(Prose.spelling(each))).findFirst();
  }

  int number(String what, int min, int max) {
    return number(next(what), what, min, max);
  }

  int number(String word, String what, int min, int max) {
    int number = word.matches("[0-9]{1,9}") ? Integer.parseInt(word) : -1;
    if (number < min || number > max) {
      throw error(what + " must be from " + min + " to " + max + ", not " + quote(word));
    }
    return number;
  }

  void require(boolean condition, String problem) {
    if (!condition) {
      throw error(problem);
    }
  }

  void requireRoom(List<?> items, int most, String subject, String noun) {
    require(items.size() < most, subject + " at most " + most + " " + noun);
  }

  void end() {
    if (!isEmpty()) {
      throw error(quote(words.remove()) + " is not expected here");
    }
  }

  BadInputException error(String problem) {
    return new BadInputException(where + ": " + problem);
  }
}
