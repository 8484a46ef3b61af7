package dev.tricolor.config;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.Prose;
import dev.tricolor.support.internal.text.Suggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a user gave, and what was made of it. A part declares a setting by reading it while the part
 * is built, so the list of effective settings cannot drift from the code.
 */
public final class Settings {
  private final Map<String, String> given = new LinkedHashMap<>();
  private final Map<String, Effective> effective = new LinkedHashMap<>();

  /**
   * A setting that was read.
   *
   * @param setting its declaration
   * @param value a number, a boolean or a string
   */
  public record Effective(Setting<?> setting, Object value) {}

  /** The texts that the user gave, by the setting's name in any case. */
  public Settings(Map<String, String> given) {
    given.forEach((name, text) -> this.given.put(name.strip().toLowerCase(Locale.ROOT), text));
  }

  /** The user's value, or else the fallback. */
  public <T> T get(Setting<T> setting, T fallback) {
    String text = given.get(setting.name());
    T value = text == null ? fallback : setting.parse(text);
    Object shown = value instanceof Enum<?> choice ? Prose.spelling(choice) : value;
    effective.put(setting.name(), new Effective(setting, shown));
    return value;
  }

  /** Whether the user gave a value. Asking does not count as reading it. */
  public boolean isGiven(Setting<?> setting) {
    return given.containsKey(setting.name());
  }

  /** Every setting read so far, in the order of reading. */
  public List<Effective> effective() {
    return List.copyOf(effective.values());
  }

  /** Refuses the first given name that nobody has read. The owner is, say, "collector serial". */
  public void refuseUnread(String owner) {
    for (String name : given.keySet()) {
      if (!effective.containsKey(name)) {
        throw new BadInputException(
            "'%s' does not apply to %s; %s"
                .formatted(name, owner, Suggestions.hint(name, effective.keySet())));
      }
    }
  }
}
