package dev.tricolor.config;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.Sizes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** One named, explained and range-checked value of a collector or a workload. */
public final class Setting<T> {
  private final String name;
  private final String summary;
  private final String accepted;
  private final List<String> choices;
  private final Function<String, Optional<T>> parser;

  private Setting(
      String name, String summary, String accepted, Function<String, Optional<T>> parser) {
    this(name, summary, accepted, List.of(), parser);
  }

  private Setting(
      String name,
      String summary,
      String accepted,
      List<String> choices,
      Function<String, Optional<T>> parser) {
    this.choices = choices;
    this.name = name;
    this.summary = summary;
    this.accepted = accepted;
    this.parser = parser;
  }

  public static Setting<Integer> integer(String name, int min, int max, String summary) {
    Setting<Long> wide = count(name, min, max, summary);
    return new Setting<>(
        name, summary, wide.accepted, wide.parser.andThen(n -> n.map(Math::toIntExact)));
  }

  public static Setting<Long> count(String name, long min, long max, String summary) {
    return new Setting<>(
        name,
        summary,
        "a whole number from " + min + " to " + max,
        text -> wholeNumber(text).filter(n -> n >= min && n <= max));
  }

  /** A size such as 512, 64k or 2g. */
  public static Setting<Long> bytes(String name, long min, long max, String summary) {
    return new Setting<>(
        name,
        summary,
        "a size from " + Sizes.format(min) + " to " + Sizes.format(max),
        text -> Sizes.parse(text).stream().boxed().filter(n -> n >= min && n <= max).findAny());
  }

  /** A size that is a power of two. */
  public static Setting<Long> granule(String name, long min, long max, String summary) {
    Setting<Long> any = bytes(name, min, max, summary);
    return new Setting<>(
        name,
        summary,
        any.accepted + " that is a power of two",
        any.parser.andThen(size -> size.filter(n -> Long.bitCount(n) == 1)));
  }

  public static Setting<Boolean> flag(String name, String summary) {
    return new Setting<>(
        name,
        summary,
        "on or off",
        List.of("on", "off"),
        text ->
            switch (text) {
              case "on", "true", "yes" -> Optional.of(true);
              case "off", "false", "no" -> Optional.of(false);
              default -> Optional.empty();
            });
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting<E> choice(String name, Class<E> type, String summary) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E choice : type.getEnumConstants()) {
      choices.put(spelling(choice), choice);
    }
    return new Setting<>(
        name,
        summary,
        "one of " + String.join(", ", choices.keySet()),
        List.copyOf(choices.keySet()),
        text -> Optional.ofNullable(choices.get(text)));
  }

  public String name() {
    return name;
  }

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

  T parse(String text) {
    return parser
        .apply(text.strip().toLowerCase(Locale.ROOT))
        .orElseThrow(
            () -> new BadInputException(name + " must be " + accepted + ", not '" + text + "'"));
  }

  static String spelling(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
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
