package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.schedule.Cycle;
import dev.tricolor.gc.schedule.Pacer;
import java.util.function.LongPredicate;

/** Starts a cycle when the old generation is full enough, or when a mutator asks for one. */
public final class Initiation {
  private static final Setting<Boolean> ONLY =
      Setting.flag(
          "initiating-only",
          "off also starts a cycle at twice the free memory that the last marking used up");

  private final Context context;
  private final FreeListSpace space;
  private final LongPredicate promotionFits;
  private final int percent;
  private final boolean learns;

  /** The mutators that are waiting for a cycle to end. */
  private final long callers;

  // These change only in pauses.
  private long freeAtStart;
  private long headroom;

  Initiation(Context context, FreeListSpace space, LongPredicate promotionFits) {
    this.context = context;
    this.callers = context.arena().word("cycle callers");
    this.space = space;
    this.promotionFits = promotionFits;
    this.percent = context.settings().get(Pacer.INITIATING_PERCENT, 68);
    this.learns = !context.settings().get(ONLY, true);
  }

  /** After promotion or direct allocation. */
  void startIfDue(Cycle cycle) {
    if (cycle.isIdle()
        && (isOccupied() || isInHeadroom() || !promotionFits.test(space.freeBytes()))) {
      cycle.request();
    }
  }

  /** Returns when a fresh cycle has ended. A safepoint. */
  void runFresh(Cycle cycle, GcThread caller) {
    context.memory().getAndAddLong(callers, 1);
    context.threads().signal();
    cycle.runFresh(caller);
    context.memory().getAndAddLong(callers, -1);
  }

  /** Whether a mutator is waiting for the cycle, which should then lose no time. */
  public boolean isAwaited() {
    return context.memory().loadLongAcquire(callers) != 0;
  }

  void markingStarted(Collection collection) {
    freeAtStart = space.freeBytes();
    collection.decide("start a cycle", reason());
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
    if (isAwaited()) {
      return "a mutator asked for one";
    } else if (isOccupied()) {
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
