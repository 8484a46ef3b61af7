package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.collectors.internal.ranked.RankedSpace;
import java.util.Arrays;

/**
 * How large each generation may grow before it is collected. The oldest may double what its last
 * collection left, and have a quarter of the heap; each younger one has half as much as the next.
 */
final class Budgets {
  private final RankedSpace space;
  private final int oldest;

  /** By rank, the static space's included. */
  private final long[] bytes;

  private final long[] bytesToCopy;
  private long oldestAfterCollection;

  Budgets(RankedSpace space, int oldest) {
    this.space = space;
    this.oldest = oldest;
    this.bytes = new long[oldest + 2];
    this.bytesToCopy = new long[oldest + 2];
  }

  long of(int generation, long heapBytes) {
    long share = (heapBytes / 4) >> (oldest - generation);
    return generation == oldest ? Math.max(share, 2 * oldestAfterCollection) : share;
  }

  /** The oldest generation that is over its budget and can be copied, or else 0. */
  int oldestDue(long heapBytes) {
    measure();
    int due = 0;
    long room = space.freeBytes();
    for (int generation = 1; generation <= oldest; generation++) {
      room -= bytesToCopy[generation];
      if (room >= 0 && bytes[generation] > of(generation, heapBytes)) {
        due = generation;
      }
    }
    return due;
  }

  void oldestCollected() {
    measure();
    oldestAfterCollection = bytes[oldest];
  }

  private void measure() {
    Arrays.fill(bytes, 0);
    Arrays.fill(bytesToCopy, 0);
    space.regions().forEachRegion(this::count);
  }

  private void count(long region) {
    int rank = (int) space.ranks().of(region);
    long used = space.table().top(region) - region;
    bytes[rank] += used;
    bytesToCopy[rank] += space.isLarge(region) ? 0 : used;
  }
}
