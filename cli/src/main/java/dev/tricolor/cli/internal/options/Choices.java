package dev.tricolor.cli.internal.options;

import dev.tricolor.fault.BadInputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Settings gathered from several options, which must not contradict each other. */
public final class Choices {
  private final Map<String, Choice> bySetting = new LinkedHashMap<>();

  /** Reads the values of an option such as {@code --set KEY=VALUE}. */
  public static Choices ofPairs(String option, List<String> pairs) {
    Choices choices = new Choices();
    for (String pair : pairs) {
      int sign = pair.indexOf('=');
      String key = sign < 0 ? "" : pair.substring(0, sign).strip().toLowerCase(Locale.ROOT);
      if (key.isEmpty()) {
        throw new BadInputException(option + " takes KEY=VALUE, not '" + pair + "'");
      }
      choices.add(new Choice(key, pair.substring(sign + 1), option + " " + pair));
    }
    return choices;
  }

  public void add(Choice choice) {
    Choice earlier = bySetting.putIfAbsent(choice.setting(), choice);
    if (earlier != null && !earlier.agreesWith(choice)) {
      throw earlier.conflictWith(choice);
    }
  }

  /** Adds a value that gives way to any that is there. */
  public void addIfAbsent(Choice choice) {
    bySetting.putIfAbsent(choice.setting(), choice);
  }

  public Optional<Choice> get(String setting) {
    return Optional.ofNullable(bySetting.get(setting));
  }

  public Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    bySetting.forEach((setting, choice) -> values.put(setting, choice.value()));
    return values;
  }

  /** Adds, to a refusal that names a setting, the flag by which the user gave it. */
  public BadInputException withOrigin(BadInputException refusal) {
    String message = String.valueOf(refusal.getMessage());
    Set<String> named = Set.copyOf(Arrays.asList(message.split(";", 2)[0].split("[^\\w-]+", -1)));
    String flags =
        bySetting.values().stream()
            .filter(choice -> named.contains(choice.setting()) && choice.isFromFlag())
            .map(choice -> choice.origin() + " sets " + choice.setting())
            .collect(Collectors.joining(", "));
    return flags.isEmpty() ? refusal : new BadInputException(message + " (" + flags + ")", refusal);
  }
}
