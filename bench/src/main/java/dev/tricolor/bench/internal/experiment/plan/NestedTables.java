package dev.tricolor.bench.internal.experiment.plan;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Tables within tables, the innermost first. An inner key hides an outer one. */
record NestedTables(List<Map<String, Value>> tables) {
  static final NestedTables EMPTY = new NestedTables(List.of());

  NestedTables inner(Map<String, Value> table) {
    return new NestedTables(Stream.concat(Stream.of(table), tables.stream()).toList());
  }

  Optional<Value> get(String key) {
    return tables.stream().flatMap(table -> Stream.ofNullable(table.get(key))).findFirst();
  }

  List<Value> list(String key) {
    return get(key).map(Value::list).orElse(List.of());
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
