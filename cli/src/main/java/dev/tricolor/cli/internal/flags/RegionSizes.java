package dev.tricolor.cli.internal.flags;

import dev.tricolor.gc.Arena;

/** The regions that HotSpot's G1 and Shenandoah would have. */
final class RegionSizes {
  private static final long G1_MIN = 1 << 20;
  private static final long SHENANDOAH_MIN = 256 << 10;
  private static final int USUAL_COUNT = 2048;

  private RegionSizes() {}

  /**
   * A power of two: Shenandoah rounds down, and G1 up. G1 has none under 1m, a bound that is kept
   * wherever the heap has room for such regions.
   */
  static long asked(GivenFlag size, String collector, long heapBytes) {
    long bytes = Math.min(size.number(), Arena.MAX_GRANULE);
    if (size.flag().name().equals(FlagTable.SHENANDOAH_REGION)) {
      return Long.highestOneBit(bytes);
    }
    return roundUp(
        collector.equals(FlagTable.G1) && heapBytes >= 4 * G1_MIN
            ? Math.max(G1_MIN, bytes)
            : bytes);
  }

  /** The size where no flag gives one. */
  static long usual(String collector, long heapBytes) {
    long bytes = Math.min(heapBytes / USUAL_COUNT, Arena.MAX_GRANULE);
    return collector.equals(FlagTable.G1)
        ? roundUp(Math.max(G1_MIN, bytes))
        : Long.highestOneBit(Math.max(SHENANDOAH_MIN, bytes));
  }

  private static long roundUp(long bytes) {
    return Long.highestOneBit(2 * bytes - 1);
  }
}
