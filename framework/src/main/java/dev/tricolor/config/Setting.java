package dev.tricolor.config;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.Prose;
import dev.tricolor.support.internal.text.Sizes;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One named, explained and range-checked value of a collector, a barrier or a workload. It is
 * immutable, and {@link Settings#get} reads it.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  private static final Pattern SHARE_OF_HEAP = Pattern.compile("1/[1-9]\\d{0,8}");

  private static final Map<String, Boolean> FLAGS =
      Map.of("on", true, "true", true, "yes", true, "off", false, "false", false, "no", false);

  private final String name;
  private final String summary;
  private final String accepted;
  private final List<String> choices;
  private final Function<String, Optional<T>> parser;
  private final List<String> smallValues;
  private final Set<Hint> hints;

  /** What the testing tools should know of a setting, besides its small values. */
  public enum Hint {
    /** It changes what a barrier does, so {@code check} varies it more often. */
    SEEN_BY_BARRIERS,
    /** Its default suits no tiny heap, so {@code check} starts from its first small value. */
    FIRST_IS_PLAIN,
    /**
     * No tool changes it, because some value is unsound or there is nothing to test. Without this
     * hint, the soak and the conformance suite try every value of a flag or a choice.
     */
    NEVER_VARIED
  }

  private Setting(
      String name,
      String summary,
      String accepted,
      List<String> choices,
      Function<String, Optional<T>> parser) {
    this.name = name;
    this.summary = summary;
    this.accepted = accepted;
    this.choices = choices;
    this.parser = parser;
    this.smallValues = List.of();
    this.hints = Set.of();
  }

  private Setting(Setting<T> base, List<String> smallValues, Set<Hint> hints) {
    if (hints.contains(Hint.NEVER_VARIED) && !smallValues.isEmpty()) {
      throw new BadInputException(base.name + " is never varied, so it can have no small values");
    }
    this.name = base.name;
    this.summary = base.summary;
    this.accepted = base.accepted;
    this.choices = base.choices;
    this.parser = base.parser;
    this.smallValues = smallValues;
    this.hints = hints;
  }

  /** A whole number in a range, bounds included. */
  public static Setting<Integer> integer(String name, int min, int max, String summary) {
    Setting<Long> wide = count(name, min, max, summary);
    return new Setting<>(
        name, summary, wide.accepted, List.of(), wide.parser.andThen(n -> n.map(Math::toIntExact)));
  }

  /** A whole number in a range that may be too wide for an int. */
  public static Setting<Long> count(String name, long min, long max, String summary) {
    String accepted = "a whole number from " + min + " to " + max;
    return new Setting<>(
        name,
        summary,
        accepted,
        List.of(),
        text -> wholeNumber(fold(text)).filter(n -> n >= min && n <= max));
  }

  /** A size such as 512, 64k or 2g. */
  public static Setting<Long> bytes(String name, long min, long max, String summary) {
    return new Setting<>(
        name,
        summary,
        "a size from " + Sizes.format(min) + " to " + Sizes.format(max),
        List.of(),
        text ->
            Sizes.parse(fold(text)).stream().boxed().filter(n -> n >= min && n <= max).findAny());
  }

  /** A size that is a power of two. */
  public static Setting<Long> granule(String name, long min, long max, String summary) {
    Setting<Long> any = bytes(name, min, max, summary);
    return new Setting<>(
        name,
        summary,
        any.accepted + " that is a power of two",
        List.of(),
        any.parser.andThen(size -> size.filter(n -> Long.bitCount(n) == 1)));
  }

  /** Any text, which keeps its letter case. */
  public static Setting<String> text(String name, String summary) {
    return new Setting<>(name, summary, "any text", List.of(), Optional::of);
  }

  /** On or off. */
  public static Setting<Boolean> flag(String name, String summary) {
    return new Setting<>(
        name,
        summary,
        "on or off",
        List.of("on", "off"),
        text -> Optional.ofNullable(FLAGS.get(fold(text))));
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(String name, Class<E> type, String summary) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E choice : type.getEnumConstants()) {
      choices.put(Prose.spelling(choice), choice);
    }
    List<String> words = List.copyOf(choices.keySet());
    String accepted = "one of " + String.join(", ", words);
    return new Setting<>(
        name, summary, accepted, words, text -> Optional.ofNullable(choices.get(fold(text))));
  }

  /**
   * The same setting with values that make slow paths common in a tiny heap. {@code check}, the
   * soak and the conformance suite draw from them, so the collector must be sound with each. A
   * value that is repeated is drawn more often, and a size may be a share of the heap, as in 1/64.
   */
  public Setting<T> withSmallValues(String... values) {
    Stream.of(values).filter(SHARE_OF_HEAP.asMatchPredicate().negate()).forEach(this::parse);
    return new Setting<>(this, List.of(values), hints);
  }

  /** The same setting with one more hint. */
  public Setting<T> with(Hint hint) {
    return new Setting<>(this, smallValues, EnumSet.of(hint, hints.toArray(Hint[]::new)));
  }

  /** Its small values as they were declared; none if the tools should not draw it. */
  public List<String> smallValues() {
    return smallValues;
  }

  /** Whether it was declared with this hint. */
  public boolean has(Hint hint) {
    return hints.contains(hint);
  }

  /** What a user writes before the equals sign of {@code --set}. */
  public String name() {
    return name;
  }

  /** One line for {@code tricolor list}. */
  public String summary() {
    return summary;
  }

  /** The values it takes, in words. */
  public String accepted() {
    return accepted;
  }

  /** Every value of a flag or a choice; none for a number. */
  public List<String> choices() {
    return choices;
  }

  /** The value that a text stands for. It throws a {@link BadInputException} if there is none. */
  public T parse(String text) {
    return parser
        .apply(text)
        .orElseThrow(
            () -> new BadInputException(name + " must be " + accepted + ", not '" + text + "'"));
  }

  private static String fold(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  private static Optional<Long> wholeNumber(String text) {
    try {
      return Optional.of(Long.parseLong(text.replace("_", "")));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** A size as settings spell it, such as 64k, for a message. */
  public static String sizeText(long bytes) {
    return Sizes.format(bytes);
  }
}
