package dev.tricolor.support.internal.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tricolor.fault.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Reads stored results into records. Another program may have saved them again, so neither the
 * order of keys nor the spelling of a number reaches the record.
 *
 * @param refusal makes the error from words that say where and what the damage is
 */
public record StoredJson(Function<String, BadInputException> refusal) {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  /** On one line, in UTF-8. */
  public static byte[] line(Record value) throws IOException {
    return (MAPPER.writeValueAsString(value) + "\n").getBytes(StandardCharsets.UTF_8);
  }

  /** The value as it would be read back, so that it shows the same before and after storing. */
  public static <T extends Record> T asReadBack(T value, Class<T> type) {
    return MAPPER.convertValue(canonical(MAPPER.valueToTree(value)), type);
  }

  public JsonNode tree(byte[] bytes) {
    try (JsonParser parser = MAPPER.createParser(bytes)) {
      try {
        JsonNode tree = MAPPER.readTree(parser);
        if (tree == null) {
          throw refusal.apply("it is empty");
        }
        return canonical(tree);
      } catch (JsonProcessingException e) {
        JsonLocation at = Objects.requireNonNullElse(e.getLocation(), parser.currentLocation());
        String text = new String(bytes, StandardCharsets.UTF_8);
        throw refusal.apply(
            JsonDamage.describe(text, at.getLineNr(), at.getColumnNr(), e.getOriginalMessage()));
      }
    } catch (IOException noEncodingFits) {
      throw refusal.apply("it is not text");
    }
  }

  /** Keys that the record does not have are ignored. */
  public <T extends Record> T value(JsonNode tree, Class<T> type) {
    new Completeness(refusal).require(tree, type);
    try {
      return MAPPER.treeToValue(tree, type);
    } catch (JsonProcessingException e) {
      throw refusal.apply(misfit(tree, e));
    }
  }

  /** A record's constructor says for itself what it refuses. */
  private static String misfit(JsonNode tree, JsonProcessingException e) {
    JsonNode node = tree;
    String path = "";
    if (e instanceof JsonMappingException mapping) {
      for (JsonMappingException.Reference step : mapping.getPath()) {
        String key = step.getFieldName();
        node = key == null ? node.path(step.getIndex()) : node.path(key);
        path = key == null ? path + "[" + step.getIndex() + "]" : Completeness.inside(path, key);
      }
    }
    String place = path.isEmpty() ? "the file" : path;
    return e instanceof ValueInstantiationException
            && e.getCause() instanceof IllegalArgumentException why
        ? "in " + place + ", " + why.getMessage()
        : place + " cannot be " + Completeness.shown(node);
  }

  /** With keys in alphabetical order, and whole numbers without a point or an exponent. */
  private static JsonNode canonical(JsonNode node) {
    if (node instanceof ObjectNode object) {
      Map<String, JsonNode> sorted = new TreeMap<>();
      object.properties().forEach(each -> sorted.put(each.getKey(), canonical(each.getValue())));
      return new ObjectNode(JsonNodeFactory.instance, sorted);
    } else if (node instanceof ArrayNode array) {
      for (int i = 0; i < array.size(); i++) {
        array.set(i, canonical(array.get(i)));
      }
    } else if (node.isDouble() && node.canConvertToExactIntegral() && node.canConvertToLong()) {
      return LongNode.valueOf(node.longValue());
    }
    return node;
  }
}
