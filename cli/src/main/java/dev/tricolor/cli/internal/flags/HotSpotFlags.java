package dev.tricolor.cli.internal.flags;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.internal.text.Suggestions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a list of HotSpot's flags asks for. As in HotSpot, the last word on a setting wins. */
public final class HotSpotFlags {
  private static final Pattern LONG_FORM =
      Pattern.compile("-XX:([+-]?)([^=]*)(?:=(.*))?", Pattern.DOTALL);

  private final Map<String, Choice> settings = new LinkedHashMap<>();
  private final Map<String, Choice> collectors = new LinkedHashMap<>();
  private final List<String> unknown = new ArrayList<>();

  public HotSpotFlags(List<String> words) {
    words.forEach(this::read);
    if (!unknown.isEmpty() && !ignoresUnknown()) {
      throw refusal(unknown.get(0));
    }
  }

  /** Whether a word is meant as one of HotSpot's flags, known here or not. */
  public static boolean resembles(String word) {
    return word.startsWith("-X") || word.startsWith("-verbose:");
  }

  public boolean ignoresUnknown() {
    return whenOn(FlagTable.IGNORE_UNKNOWN).isPresent();
  }

  /** The flags that are ignored because they have no meaning here. */
  public List<String> unknown() {
    return List.copyOf(unknown);
  }

  public Optional<Choice> collector() {
    List<Choice> chosen =
        collectors.values().stream().filter(each -> !each.value().isEmpty()).toList();
    if (chosen.size() > 1) {
      throw chosen.get(0).conflictWith(chosen.get(1));
    }
    // In HotSpot -XX:+UseParallelOldGC brings the parallel collector with it.
    return chosen.stream()
        .findAny()
        .or(
            () ->
                Optional.ofNullable(settings.get("old"))
                    .filter(old -> old.value().equals("parallel"))
                    .map(old -> new Choice(FlagTable.COLLECTOR, "parallel", old.origin())));
  }

  public Optional<Choice> conditionalCard() {
    return whenOn(FlagTable.CONDITIONAL_CARD);
  }

  /** The settings that flags give outright. */
  public List<Choice> settings() {
    return settings.values().stream()
        .filter(each -> !FlagTable.INDIRECT.containsKey(each.setting()))
        .toList();
  }

  /** The flags that size the heap where nothing else does. */
  public RamShares ramShares() {
    return new RamShares(settings);
  }

  private Optional<Choice> whenOn(String setting) {
    return Optional.ofNullable(settings.get(setting)).filter(choice -> choice.value().equals("on"));
  }

  private void read(String word) {
    Matcher parts = LONG_FORM.matcher(word);
    boolean isLong = parts.matches();
    for (Flag flag : FlagTable.FLAGS) {
      if (isLong && parts.group(2).equals(flag.name())) {
        take(flag, valueOf(flag, word, parts.group(1), parts.group(3)), word);
        return;
      } else if (flag.isSwitch() && word.equals(flag.shorthand())) {
        take(flag, flag.switchesOff() ? "off" : "on", word);
        return;
      } else if (!flag.isSwitch()
          && !flag.shorthand().isEmpty()
          && word.startsWith(flag.shorthand())) {
        take(flag, valueOf(flag, word, "", word.substring(flag.shorthand().length())), word);
        return;
      }
    }
    unknown.add(word);
  }

  private static String valueOf(Flag flag, String word, String sign, @Nullable String value) {
    if (flag.isSwitch()) {
      if (sign.isEmpty() || value != null) {
        throw new BadInputException(
            word + " is a switch; write -XX:+" + flag.name() + " or -XX:-" + flag.name());
      }
      return sign.equals("+") ? "on" : "off";
    }
    if (!sign.isEmpty() || value == null || value.isBlank()) {
      throw new BadInputException(word + " needs a value, straight after " + flag.spelling());
    }
    return value;
  }

  private void take(Flag flag, String value, String word) {
    Choice choice = new Choice(flag.setting(), flag.translate().apply(value), word);
    if (flag.setting().equals(FlagTable.COLLECTOR)) {
      collectors.put(flag.name(), choice);
    } else {
      settings.put(flag.setting(), choice);
    }
  }

  private static BadInputException refusal(String word) {
    Matcher parts = LONG_FORM.matcher(word);
    Optional<String> near =
        parts.matches()
            ? Suggestions.nearest(parts.group(2), FlagTable.FLAGS.stream().map(Flag::name).toList())
            : Optional.empty();
    boolean logging = word.matches("-Xlog.*|-verbose:gc|-XX:\\+PrintGC.*");
    return new BadInputException(
        "HotSpot's flag "
            + word
            + " has no meaning here; "
            + near.map(name -> "did you mean " + name + "? ")
                .orElse(logging ? "use --log FILE. " : "")
            + "-XX:+IgnoreUnrecognizedVMOptions skips such flags, and 'tricolor list' shows those that work");
  }
}
