package dev.tricolor.bench.internal.experiment.plan;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tables within tables, the innermost first. An inner key hides an outer one. */
record NestedTables(List<Map<String, Value>> tables) {

  NestedTables inner(Map<String, Value> table) {
    return new NestedTables(Stream.concat(Stream.of(table), tables.stream()).toList());
  }

  Optional<Value> get(String key) {
    return tables.stream().flatMap(table -> Stream.ofNullable(table.get(key))).findFirst();
  }

  <T> T get(String key, Function<Value, T> reader, T fallback) {
    return get(key).map(reader).orElse(fallback);
  }

  int whole(String key, int min, int max, int fallback) {
    return get(key, value -> (int) value.whole(min, max), fallback);
  }

  List<Value> list(String key) {
    return get(key, Value::list, List.of());
  }

  /** The entries of every table under this key, each from the innermost that has it. */
  Collection<Value> merged(String key) {
    Map<String, Value> entries = new TreeMap<>();
    tables.stream()
        .flatMap(table -> Stream.ofNullable(table.get(key)))
        .forEach(value -> value.table().forEach(entries::putIfAbsent));
    return entries.values();
  }
}
