package dev.tricolor.bench.internal.output;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tricolor.fault.BadInputException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks stored JSON against the record that it is to become. The record's own types say what must
 * be there, so that a missing key never reads as zero or null.
 *
 * @param refusal makes the error from words such as "pauses.maxMs is missing"
 */
public record Completeness(Function<String, BadInputException> refusal) {
  public void require(JsonNode tree, Class<? extends Record> type) {
    require(tree, type, "");
  }

  private void require(JsonNode node, Type type, String path) {
    if (node.isNull() || node.isMissingNode()) {
      throw refusal.apply(path + " is missing");
    } else if (type instanceof Class<?> record && record.isRecord()) {
      for (RecordComponent key : record.getRecordComponents()) {
        if (node.hasNonNull(key.getName())
            || !key.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
          require(
              node.path(key.getName()),
              key.getGenericType(),
              (path.isEmpty() ? "" : path + ".") + key.getName());
        }
      }
    } else if (type instanceof ParameterizedType container) {
      Type[] arguments = container.getActualTypeArguments();
      node.forEach(each -> require(each, arguments[arguments.length - 1], path + "[]"));
    } else if (type instanceof Class<?> plain
        && isNumeric(plain)
        && !(node.isNumber() && Double.isFinite(node.asDouble()))) {
      throw refusal.apply(path + " is " + node + ", not a number");
    }
  }

  private static boolean isNumeric(Class<?> type) {
    return Number.class.isAssignableFrom(type) || (type.isPrimitive() && type != boolean.class);
  }
}
