package dev.tricolor.collectors.internal.regions;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Threads;

/** Refuses room for copies at random, since a policy that works makes real failures rare. */
public record CopyFailures(Threads threads, int percent) {
  private static final Setting<Integer> PERCENT =
      Setting.integer(
              "copy-failure-percent",
              0,
              100,
              "the share of requests for room to copy that are refused, to provoke evacuation failure")
          .withSmallValues("20", "60", "60", "70", "100");

  public static CopyFailures of(Context context) {
    return new CopyFailures(context.threads(), context.settings().get(PERCENT, 0));
  }

  public boolean refuses() {
    return percent > 0 && Math.floorMod(threads.random(), 100) < percent;
  }
}
