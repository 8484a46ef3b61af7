package dev.tricolor.workload.internal.twin;

import dev.tricolor.config.Settings;
import dev.tricolor.support.internal.text.Suggestions;
import dev.tricolor.workload.internal.suite.Suite;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The twins, by the names of their workloads. */
public final class Twins {
  private static final Map<String, Function<Settings, Twin>> ALL =
      new TreeMap<>(
          Map.of(
              "binary-trees", BinaryTreesTwin::new,
              "gcbench", GcBenchTwin::new,
              "splay", SplayTwin::new,
              "ring", RingTwin::new,
              "queue", QueueTwin::new,
              "churn", ChurnTwin::new,
              "neighbours", NeighboursTwin::new));

  private Twins() {}

  /** Those that are written a second time. A Java program is its own twin. */
  public static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  public static boolean exists(String workload) {
    return ALL.containsKey(workload) || Suite.names().contains(workload);
  }

  /** Refuses a workload without a twin, and parameters that it does not take. */
  public static Twin create(String name, Settings parameters) {
    Function<Settings, Twin> factory =
        Suite.names().contains(name)
            ? given -> new SuiteTwin(Suite.configure(name, given))
            : ALL.get(name);
    if (factory == null) {
      throw Suggestions.unknown(
          "twin", name, Stream.concat(names().stream(), Suite.names().stream()).toList());
    }
    Twin twin = factory.apply(parameters);
    parameters.refuseUnread("workload " + name);
    return twin;
  }
}
