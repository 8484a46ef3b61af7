package dev.tricolor.bench.internal.experiment.plan;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.support.internal.text.Suggestions;
import dev.tricolor.support.internal.text.TextFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A value in a plan, which knows its line.
 *
 * @param key that under which it, or the list that holds it, stands
 */
record Value(Path file, int line, String key, Object raw) {
  private static final int MAX_BYTES = 256 << 10;

  /** The table that a whole file is. */
  static Value read(Path file) {
    TomlParseResult toml =
        Toml.parse(TextFile.read(file, MAX_BYTES, "a plan").replaceAll("\r\n?", "\n"));
    if (toml.hasErrors()) {
      TomlParseError first = toml.errors().get(0);
      throw new BadInputException(file + ":" + first.position().line() + ": " + first.getMessage());
    }
    return new Value(file, 1, "plan", toml);
  }

  BadInputException error(String message) {
    return new BadInputException(file + ":" + line + ": " + message);
  }

  boolean isTable() {
    return raw instanceof TomlTable;
  }

  /** By keys in lower case. */
  Map<String, Value> table() {
    if (!(raw instanceof TomlTable table)) {
      throw error(key + " must be a table, such as { name = value }");
    }
    Map<String, Value> values = new LinkedHashMap<>();
    for (Map.Entry<String, Object> each : table.entrySet()) {
      String name = each.getKey().strip().toLowerCase(Locale.ROOT);
      Value value = child(table.inputPositionOf(List.of(each.getKey())), name, each.getValue());
      if (values.put(name, value) != null) {
        throw value.error("'" + name + "' is given twice");
      }
    }
    return values;
  }

  /** Refuses any other key. */
  Map<String, Value> table(Collection<String> keys, String where) {
    Map<String, Value> values = table();
    for (Value value : values.values()) {
      if (!keys.contains(value.key)) {
        throw value.error(
            "unknown key '" + value.key + "' " + where + "; " + Suggestions.hint(value.key, keys));
      }
    }
    return values;
  }

  /** A single value stands for a list of one. */
  List<Value> list() {
    return raw instanceof TomlArray array
        ? IntStream.range(0, array.size())
            .mapToObj(i -> child(array.inputPositionOf(i), key, array.get(i)))
            .toList()
        : List.of(this);
  }

  /** The points of an axis: at least one. */
  List<Value> choices() {
    if (list().isEmpty()) {
      throw error(key + " is empty; give it a value, or leave it out");
    }
    return list();
  }

  /** A string, number or boolean, as a command line would have it. */
  String text() {
    if (raw instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    } else if (raw instanceof Boolean flag) {
      return flag ? "on" : "off";
    } else if (raw instanceof String || raw instanceof Long) {
      if (raw.toString().strip().chars().anyMatch(Character::isISOControl)) {
        throw error(key + " must not hold a line break or another control character");
      }
      return raw.toString().strip();
    }
    throw error(key + " must be a single string or number here");
  }

  String word() {
    return text().toLowerCase(Locale.ROOT);
  }

  long whole(long min, long max) {
    try {
      long number = Long.parseLong(text());
      if (number >= min && number <= max) {
        return number;
      }
    } catch (NumberFormatException e) {
      throw outside("a whole number", min, max);
    }
    throw outside("a whole number", min, max);
  }

  double number(long min, long max) {
    double number = text().matches("\\d{1,18}(\\.\\d+)?") ? Double.parseDouble(text()) : Double.NaN;
    if (!(number >= min && number <= max)) {
      throw outside("a number", min, max);
    }
    return number;
  }

  String oneOf(Collection<String> words) {
    if (!words.contains(word())) {
      throw error(
          "unknown value '" + text() + "' for " + key + "; " + Suggestions.hint(word(), words));
    }
    return word();
  }

  private BadInputException outside(String kind, long min, long max) {
    return error(
        key + " must be " + kind + " from " + min + " to " + max + ", not '" + text() + "'");
  }

  private Value child(@Nullable TomlPosition position, String name, Object value) {
    return new Value(file, position == null ? line : position.line(), name, value);
  }
}
