package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.support.internal.text.Sizes;
import java.util.Map;
import java.util.Set;

/**
 * What a run said that it had, in the same terms for HotSpot and for Tricolor. A size or a count is
 * 0 where the run did not say, or has no such thing.
 *
 * @param setup what it was asked to have
 * @param effective as in its {@link JvmResult}
 */
record ReportedSetup(CellSetup setup, Map<String, String> effective) {
  /** HotSpot's collectors that size a young generation by {@code NewSize}. */
  private static final Set<String> SIZED_YOUNG = Set.of("serial", "parallel", "cms", "g1");

  /** Whether HotSpot had two generations under a name that stands for one. */
  boolean hasExtraGeneration() {
    String said = effective.get("generational");
    return setup.hotspot()
        && !SIZED_YOUNG.contains(setup.collector())
        && !ZgcModes.asksForGenerations(setup)
        && (said == null ? ZgcModes.forcesGenerations(setup) : Boolean.parseBoolean(said));
  }

  long heapBytes() {
    return number(setup.hotspot() ? "MaxHeapSize" : "heap");
  }

  /** HotSpot rounds a heap up to whole regions. Tricolor leaves the remainder unused. */
  long usableBytes() {
    return inWholeRegions(heapBytes());
  }

  /** The most that the young generation may take. */
  long youngBytes() {
    if (!setup.hotspot()) {
      long young = number("young-size") > 0 ? number("young-size") : number("max-young-size");
      return young == 0 ? 0 : Math.max(number("region-size"), inWholeRegions(young));
    }
    return SIZED_YOUNG.contains(setup.collector())
        ? Math.min(number("MaxNewSize"), heapBytes())
        : 0;
  }

  /** Whether the young generation keeps its size, whatever the pause goal. */
  boolean hasFixedYoung() {
    if (youngBytes() == 0) {
      return false;
    }
    return setup.hotspot()
        ? number("NewSize") >= number("MaxNewSize")
        : number("young-size") > 0 || number("min-young-size") >= number("max-young-size");
  }

  long workers() {
    return number(setup.hotspot() ? "ParallelGCThreads" : "gc-threads");
  }

  long concurrentWorkers() {
    return number(setup.hotspot() ? "ConcGCThreads" : "concurrent-threads");
  }

  private long inWholeRegions(long bytes) {
    long region = number("region-size");
    return region == 0 ? bytes : bytes / region * region;
  }

  private long number(String name) {
    return Sizes.parse(effective.getOrDefault(name, "")).orElse(0);
  }
}
