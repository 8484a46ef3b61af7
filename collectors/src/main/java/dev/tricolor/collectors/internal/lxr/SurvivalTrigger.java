package dev.tricolor.collectors.internal.lxr;

import dev.tricolor.config.Setting;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.space.LineSpace;
import dev.tricolor.memory.Memory;

/**
 * Says when a pause is due, and whether it should start a trace. A pause's work is mostly its young
 * survivors, so it comes when their predicted bytes reach a limit, or would no longer find room.
 */
final class SurvivalTrigger {
  private static final Setting<Long> LIMIT =
      Setting.bytes(
              "survival-limit",
              8,
              Arena.MAX_HEAP_BYTES,
              "a pause comes when so many young bytes are expected to survive")
          .withSmallValues("1/64", "1/16", "1m");
  private static final Setting<Integer> WASTAGE =
      Setting.integer(
              "wastage-percent",
              0,
              100,
              "a trace starts when the mature objects have grown by this share of the heap")
          .withSmallValues("0", "10", "100");

  private final Memory memory;
  private final LineSpace space;
  private final long limit;
  private final long wastage;

  /** A word: the bytes handed out since the last pause. */
  private final long allocated;

  /** A word: what the last trace left in use. */
  private final long keptByTrace;

  /** The share of young bytes that is expected to survive. It changes only in pauses. */
  private double rate = 0.5;

  SurvivalTrigger(Context context, LineSpace space) {
    this.memory = context.memory();
    this.space = space;
    this.limit = context.settings().get(LIMIT, context.scaled(16, 64, 128 << 20));
    this.wastage = space.range().bytes() * context.settings().get(WASTAGE, 5) / 100;
    this.allocated = context.arena().word("young bytes");
    this.keptByTrace = context.arena().word("bytes kept by the trace");
  }

  void allocated(long bytes) {
    memory.getAndAddLong(allocated, bytes);
  }

  boolean isPauseDue() {
    long young = memory.loadLong(allocated);
    long survivors = (long) (rate * (double) young);
    long step = space.range().bytes() / 64;
    return survivors >= limit || (young >= step && space.untakenBytes() <= survivors + step);
  }

  /** Growth that counting has not taken back may be cycles and stuck counts. */
  boolean isTraceDue() {
    return space.keptBytes() > memory.loadLong(keptByTrace) + wastage;
  }

  /**
   * In a pause. The prediction rises fast and sinks slowly, since to guess low makes a long pause.
   */
  void survived(long bytes, Collection collection) {
    long young = memory.loadLong(allocated);
    memory.storeLong(allocated, 0);
    if (young > 0) {
      double seen = Math.max(0, Math.min(1, (double) bytes / (double) young));
      collection.mean("survivalPercent", 100 * seen);
      collection.mean("predictedSurvivalPercent", 100 * rate);
      rate += (seen > rate ? 0.75 : 0.25) * (seen - rate);
    }
  }

  void traceEnded() {
    memory.storeLong(keptByTrace, space.keptBytes());
  }
}
