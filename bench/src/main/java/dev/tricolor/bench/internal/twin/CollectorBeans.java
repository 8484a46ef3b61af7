package dev.tricolor.bench.internal.twin;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the collector that is running this JVM says of itself, whatever the flags asked for. */
final class CollectorBeans {
  /** Our name for each collector, by the start of the name of one of its beans. */
  private static final Map<String, String> NAMES =
      Map.of(
          "Epsilon", "epsilon",
          "MarkSweepCompact", "serial",
          "PS ", "parallel",
          "ConcurrentMarkSweep", "cms",
          "G1 ", "g1",
          "Shenandoah", "shenandoah",
          "ZGC", "zgc");

  private final List<GarbageCollectorMXBean> beans = ManagementFactory.getGarbageCollectorMXBeans();

  /** A collector that has no name of ours goes by those of its beans. */
  String collector() {
    return NAMES.entrySet().stream()
        .filter(each -> beans.stream().anyMatch(bean -> bean.getName().startsWith(each.getKey())))
        .map(Map.Entry::getValue)
        .findAny()
        .orElseGet(() -> String.join(" and ", counts().keySet()));
  }

  /** A collector with one generation has one pool of memory. */
  boolean isGenerational() {
    return beans.stream().anyMatch(bean -> bean.getMemoryPoolNames().length > 1);
  }

  /** Each bean's collections so far, by its name. */
  Map<String, Long> counts() {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (GarbageCollectorMXBean bean : beans) {
      counts.put(bean.getName(), bean.getCollectionCount());
    }
    return counts;
  }
}
