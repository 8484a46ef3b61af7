package dev.tricolor.runtime.internal.world;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;

/** The settings for collector threads. */
public final class Workers {
  private static final int MAX = 256;
  private static final int CORES = Math.min(MAX, Runtime.getRuntime().availableProcessors());
  private static final Setting<Integer> PARALLEL =
      Setting.integer("gc-threads", 1, MAX, "workers in a pause");
  private static final Setting<Integer> CONCURRENT =
      Setting.integer(
          "concurrent-threads",
          0,
          MAX,
          "workers beside the mutators; with 0, mutators do that work in slices");

  private Workers() {}

  /** As HotSpot: every core up to eight, and five in eight of the rest. */
  public static int inPauses(Settings settings) {
    return settings.get(PARALLEL, CORES <= 8 ? CORES : 8 + (CORES - 8) * 5 / 8);
  }

  public static int concurrent(Settings settings) {
    return settings.get(CONCURRENT, (inPauses(settings) + 3) / 4);
  }
}
