package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import java.util.function.LongPredicate;

/** Decides when the old generation is full enough for a cycle. Its fields change only in pauses. */
public final class Initiation {
  private static final Setting<Integer> PERCENT =
      Setting.integer(
              "initiating-percent",
              0,
              100,
              "the old generation's occupancy at which a cycle starts")
          .withSmallValues("0", "1", "10", "50", "100");
  private static final Setting<Boolean> ONLY =
      Setting.flag(
          "initiating-only",
          "off also starts a cycle at twice the free memory that the last marking used up");

  private final FreeListSpace space;
  private final LongPredicate promotionFits;
  private final int percent;
  private final boolean learns;

  private long freeAtStart;
  private long headroom;

  Initiation(Context context, FreeListSpace space, LongPredicate promotionFits) {
    this.space = space;
    this.promotionFits = promotionFits;
    this.percent = context.settings().get(PERCENT, 68);
    this.learns = !context.settings().get(ONLY, true);
  }

  boolean isDue() {
    return isOccupied() || isInHeadroom() || !promotionFits.test(space.freeBytes());
  }

  void markingStarted(Collection collection, boolean requested) {
    freeAtStart = space.freeBytes();
    collection.decide("start a cycle", requested ? "a mutator asked for one" : reason());
    collection.mean(
        "initialOccupancyPercent", 100.0 * (double) space.usedBytes() / (double) space.capacity());
  }

  void markingEnded() {
    headroom = 2 * (freeAtStart - space.freeBytes());
  }

  void cycleFailed() {
    headroom = 2 * freeAtStart;
  }

  /** Whether waiting for another young collection would risk a concurrent mode failure. */
  public boolean isRunningOut() {
    return space.freeBytes() < freeAtStart / 2 || !promotionFits.test(space.freeBytes() / 2);
  }

  private String reason() {
    if (isOccupied()) {
      return "the old generation has reached initiating-percent";
    }
    return isInHeadroom()
        ? "the last marking used up half as much as is free"
        : "the next promotion may not fit";
  }

  private boolean isOccupied() {
    return space.usedBytes() * 100 >= space.capacity() * percent;
  }

  private boolean isInHeadroom() {
    return learns && space.freeBytes() <= headroom;
  }
}
