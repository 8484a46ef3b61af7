package dev.tricolor.collectors.internal.g1;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Pacer;
import dev.tricolor.gc.space.RegionSpace;

/**
 * The occupancy of old and humongous regions at which marking starts. Left to adapt, it is as late
 * as leaves room for what was promoted during past markings, twice over, and for a young
 * generation. It changes only in pauses.
 */
final class MarkingThreshold {
  private static final Setting<Boolean> ADAPTIVE =
      Setting.flag("adaptive-initiation", "move initiating-percent after each marking");

  private final Context context;
  private final G1Heap heap;
  private final boolean adaptive;
  private final long usableBytes;
  private long threshold;
  private long oldAtStart;
  private long growth;

  MarkingThreshold(Context context, G1Heap heap, long wasteBytes) {
    RegionSpace space = heap.space();
    this.context = context;
    this.heap = heap;
    this.threshold =
        space.range().bytes() * context.settings().get(Pacer.INITIATING_PERCENT, 45) / 100;
    this.adaptive = context.settings().get(ADAPTIVE, true);
    this.usableBytes =
        space.range().bytes() - space.reserveRegions() * space.regionSize() - wasteBytes;
  }

  /** Whether the threshold is passed, counting a humongous object that is about to be placed. */
  boolean isDue(long moreBytes) {
    return heap.oldBytes() + moreBytes > threshold;
  }

  void markingStarted() {
    oldAtStart = heap.oldBytes();
  }

  /** At Cleanup, before anything is freed. */
  void markingEnded(long edenBytes) {
    growth = Math.max(heap.oldBytes() - oldAtStart, growth * 3 / 4);
    adapt(
        usableBytes - 2 * growth - Math.min(edenBytes, usableBytes / 4),
        "they grow by up to " + (growth >> 10) + "K during a marking");
  }

  /** The heap has run out before mixed pauses could free it. */
  void wasLate() {
    growth = Math.max(growth, usableBytes / 4);
    adapt(Math.min(threshold, usableBytes - 2 * growth), "a full collection was needed");
  }

  private void adapt(long bytes, String why) {
    if (adaptive) {
      threshold = Math.max(0, bytes);
      String what = "start the next marking at " + (threshold >> 10) + "K of old regions";
      context.world().collection().decide(what, why);
    }
  }
}
