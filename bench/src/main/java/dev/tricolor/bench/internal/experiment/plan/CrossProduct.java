package dev.tricolor.bench.internal.experiment.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The cells of one sweep, as axes. They can be counted without being listed. */
final class CrossProduct {
  private static final List<String> ENTRY_KEYS =
      Stream.concat(Stream.of("name"), Axes.KEYS.stream()).toList();

  private final NestedTables scope;
  private final Axes axes;
  private final List<Entry> workloads = new ArrayList<>();
  private final List<Entry> collectors = new ArrayList<>();

  /** A workload or collector, with the keys that hold for it alone. */
  private record Entry(AxisValue choice, Map<String, Value> keys) {}

  CrossProduct(Value sweep, NestedTables scope, Axes axes) {
    this.scope = scope;
    this.axes = axes;
    scope.list("workloads").forEach(each -> workloads.add(entry(each, axes::workload)));
    scope
        .list("collectors")
        .forEach(each -> collectors.add(entry(each, name -> axes.collector(name, false))));
    scope
        .list("hotspot")
        .forEach(each -> collectors.add(entry(each, name -> axes.collector(name, true))));
    if (workloads.isEmpty()) {
      throw sweep.error("no workload is named; add, say, workloads = [\"binary-trees\"]");
    } else if (collectors.isEmpty()) {
      throw sweep.error(
          "no collector is named; add, say, collectors = [\"serial\"] or hotspot = [\"g1\"]");
    }
  }

  /** It stops counting once the count is past the limit. */
  double count(double limit) {
    double count = 0;
    for (Entry workload : workloads) {
      for (int i = 0; i < collectors.size() && count <= limit; i++) {
        count +=
            axes(workload, collectors.get(i)).stream()
                .mapToDouble(List::size)
                .reduce(1, (a, b) -> a * b);
      }
    }
    return count;
  }

  /** The choices of each cell, with the last axis varying fastest. */
  List<List<AxisValue>> points() {
    List<List<AxisValue>> points = new ArrayList<>();
    for (Entry workload : workloads) {
      for (Entry collector : collectors) {
        List<List<AxisValue>> partial = List.of(List.of());
        for (List<AxisValue> axis : axes(workload, collector)) {
          partial = partial.stream().flatMap(start -> extended(start, axis)).toList();
        }
        points.addAll(partial);
      }
    }
    return points;
  }

  private static Stream<List<AxisValue>> extended(List<AxisValue> start, List<AxisValue> axis) {
    return axis.stream().map(next -> Stream.concat(start.stream(), Stream.of(next)).toList());
  }

  private List<List<AxisValue>> axes(Entry workload, Entry collector) {
    List<List<AxisValue>> all =
        new ArrayList<>(List.of(List.of(workload.choice), List.of(collector.choice)));
    all.addAll(axes.of(scope.inner(collector.keys).inner(workload.keys)));
    return all;
  }

  private static Entry entry(Value value, Function<Value, AxisValue> named) {
    if (!value.isTable()) {
      return new Entry(named.apply(value), Map.of());
    }
    Map<String, Value> keys = value.table(ENTRY_KEYS, "in an entry of " + value.key());
    Value name = keys.get("name");
    if (name == null) {
      throw value.error("an entry of " + value.key() + " needs a name");
    }
    for (String ours : List.of("barriers", "settings")) {
      if (value.key().equals("hotspot") && keys.containsKey(ours)) {
        throw value.error("HotSpot's collectors take flags, not " + ours);
      }
    }
    return new Entry(named.apply(name), keys);
  }
}
