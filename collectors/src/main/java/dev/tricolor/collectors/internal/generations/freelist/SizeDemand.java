package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.space.FreeLists;
import java.util.Arrays;

/**
 * How many chunks of each small size promotion is expected to take before the next sweep: a
 * decaying average of what it took between earlier ones. It changes only in pauses.
 */
final class SizeDemand {
  private static final Setting<Boolean> ADAPTIVE =
      Setting.flag(
          "size-statistics",
          "split and coalesce free chunks by the sizes that are promoted; off always coalesces");

  private static final int SIZES = (int) (FreeLists.EXACT_LIMIT / 8) + 1;
  private static final double NEWEST_WEIGHT = 0.75;
  private static final double PADDING = 1.05;

  private final boolean adaptive;
  private final long[] promoted = new long[SIZES];
  private final double[] mean = new double[SIZES];
  private final long[] desired = new long[SIZES];
  private boolean sampled;

  SizeDemand(Settings settings) {
    this.adaptive = settings.get(ADAPTIVE, true);
  }

  void promoted(long bytes, long objects) {
    promoted[(int) (bytes / 8)] += objects;
  }

  /** Before each sweep. */
  void sample() {
    for (int size = 0; adaptive && size < SIZES; size++) {
      mean[size] += (sampled ? NEWEST_WEIGHT : 1) * ((double) promoted[size] - mean[size]);
      desired[size] = Math.round(mean[size] * PADDING);
    }
    sampled = true;
    Arrays.fill(promoted, 0);
  }

  /** 0 for a size that has no list of its own. */
  long desired(long bytes) {
    boolean listed = bytes >= FreeLists.MIN_CHUNK && bytes <= FreeLists.EXACT_LIMIT;
    return listed ? desired[(int) (bytes / 8)] : 0;
  }
}
