package dev.tricolor.stress.internal.sharing;

import java.util.List;
import java.util.Map;

/**
 * What {@link Sharing} counted. The top-level figures are those of the worst steady phase.
 *
 * @param phase the steady phase with the most invalidations
 * @param worstFirstStores the phase of first stores with the most invalidations
 * @param phases the steady ones, and then those of first stores
 * @param cautions what the counts leave out
 */
public record SharingResult(
    int format,
    Config config,
    double invalidationsPerStore,
    String phase,
    List<HotLine> hottestLines,
    Phase worstFirstStores,
    List<Phase> phases,
    List<String> cautions) {
  public static final int FORMAT = 1;

  /** Every effective choice. */
  public record Config(
      String collector,
      List<String> barriers,
      int threads,
      int spacing,
      int rounds,
      Map<String, Object> settings) {}

  /**
   * The counts in one state of the collector.
   *
   * @param firstStores whether it counts each slot's first store, and not the steady state
   * @param missesPerStore accesses by a core whose copy of the line had been invalidated
   * @param fencesPerStore StoreLoad fences, and atomics that are full fences
   * @param slowPathsPerStore by barrier, without those whose counters cannot tell
   */
  public record Phase(
      String name,
      boolean firstStores,
      long stores,
      long invalidations,
      double invalidationsPerStore,
      double missesPerStore,
      double fencesPerStore,
      Map<String, Double> slowPathsPerStore,
      List<HotLine> hottestLines) {}

  /** A cache line, and how many cores wrote it. */
  public record HotLine(String name, long invalidations, int writers) {}
}
