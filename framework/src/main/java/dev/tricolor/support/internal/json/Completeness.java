package dev.tricolor.support.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.fault.BadInputException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks stored JSON against the record that it is to become. The record's own types say what must
 * be there, so that a missing key never reads as zero or null.
 *
 * @param refusal makes the error from words such as "pauses.maxMs is missing"
 */
record Completeness(Function<String, BadInputException> refusal) {
  private static final int MAX_SHOWN = 40;
  private static final Set<Class<?>> WHOLE =
      Set.of(int.class, long.class, Integer.class, Long.class);

  /** Asking a class for these takes longer than reading a result. */
  private static final ClassValue<List<Key>> KEYS =
      new ClassValue<>() {
        @Override
        protected List<Key> computeValue(Class<?> record) {
          return Arrays.stream(record.getRecordComponents())
              .map(
                  each ->
                      new Key(
                          each.getName(),
                          each.getGenericType(),
                          each.getAnnotatedType().isAnnotationPresent(Nullable.class)))
              .toList();
        }
      };

  private record Key(String name, Type type, boolean optional) {}

  void require(JsonNode tree, Class<? extends Record> type) {
    require(tree, type, "");
  }

  static String inside(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  static String shown(JsonNode node) {
    if (node.isContainerNode()) {
      return node.isArray() ? "a list" : "an object";
    }
    String text = node.toString();
    return text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "…" : text;
  }

  private void require(JsonNode node, Type type, String path) {
    if (node.isNull() || node.isMissingNode()) {
      throw refusal.apply(path + " is missing");
    } else if (type instanceof ParameterizedType container) {
      requireItems(node, container.getActualTypeArguments(), path);
    } else if (type instanceof Class<?> plain && isNumeric(plain)) {
      expect(node.isNumber() && Double.isFinite(node.asDouble()), node, path, "a number");
      expect(
          !WHOLE.contains(plain) || node.canConvertToExactIntegral(), node, path, "a whole number");
    } else if (type instanceof Class<?> record && record.isRecord()) {
      expect(node.isObject(), node, path, "an object");
      for (Key key : KEYS.get(record)) {
        if (!key.optional || node.hasNonNull(key.name)) {
          require(node.path(key.name), key.type, inside(path, key.name));
        }
      }
    } else if (type instanceof Class<?> plain && (plain.isEnum() || plain == boolean.class)) {
      // Jackson would take a number for the constant of that rank, and "" for false.
      expect(!plain.isEnum() || node.isTextual(), node, path, "a word");
      expect(
          !node.asText().isBlank() && !node.asText().strip().equals("null"), node, path, "a value");
    }
  }

  /** A list has one type argument, and a map two. */
  private void requireItems(JsonNode node, Type[] arguments, String path) {
    if (arguments.length == 1) {
      expect(node.isArray(), node, path, "a list");
      for (int i = 0; i < node.size(); i++) {
        require(node.get(i), arguments[0], path + "[" + i + "]");
      }
    } else {
      expect(node.isObject(), node, path, "an object");
      node.properties()
          .forEach(each -> require(each.getValue(), arguments[1], inside(path, each.getKey())));
    }
  }

  private void expect(boolean holds, JsonNode node, String path, String kind) {
    if (!holds) {
      throw refusal.apply(path + " is " + shown(node) + ", not " + kind);
    }
  }

  private static boolean isNumeric(Class<?> type) {
    return Number.class.isAssignableFrom(type) || (type.isPrimitive() && type != boolean.class);
  }
}
