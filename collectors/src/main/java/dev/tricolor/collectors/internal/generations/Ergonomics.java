package dev.tricolor.collectors.internal.generations;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.support.internal.text.Prose;

/**
 * Sizes two generations toward three goals, in this order: short young pauses, a small share of the
 * time spent collecting, and a small heap. It changes only in pauses.
 *
 * <p>It does nothing unless a goal is given, or an initial size below the maximum.
 */
public final class Ergonomics {
  private static final Setting<Integer> PAUSE_GOAL =
      Setting.integer(
          "pause-goal-ms",
          0,
          1_000_000,
          "adapt sizes toward young pauses below this; 0 is no goal");
  private static final Setting<Integer> TIME_RATIO =
      Setting.integer(
          "gc-time-ratio",
          0,
          1_000_000,
          "if given, adapt sizes toward pauses that take at most 1/(1 + this) of the time");
  private static final Setting<Long> MIN_YOUNG =
      Setting.bytes(
          "min-young-size",
          0,
          Arena.MAX_HEAP_BYTES,
          "the young generation's first and least size; with 0 it starts at its share of initial-heap");

  private static final double KEPT = 0.8;
  private static final double GROW = 1.5;
  private static final double SHRINK = 0.75;
  private static final double TRIM = 0.9;

  /** A full collection leaves the old generation at most this full, if it can still grow. */
  private static final double OLD_OCCUPANCY = 0.6;

  private final Context context;
  private final Tenuring tenuring;
  private final boolean on;
  private final double goalMillis;
  private final double goalPercent;
  private final long minHeap;
  private final long minYoung;
  private final long maxYoung;
  private final long maxOld;
  private long young;
  private long old;

  // What recent collections have cost, with the older ones counting for less and less.
  private double youngNanos;
  private double fullNanos;
  private double elapsedNanos;
  private double youngPauseNanos;
  private long lastEnd;

  public Ergonomics(Context context, long maxYoung, Tenuring tenuring) {
    Settings settings = context.settings();
    long heap = context.heap().bytes();
    int pauseGoal = settings.get(PAUSE_GOAL, 0);
    this.context = context;
    this.tenuring = tenuring;
    this.goalMillis = pauseGoal == 0 ? Double.POSITIVE_INFINITY : pauseGoal;
    this.goalPercent = 100.0 / (1 + settings.get(TIME_RATIO, 99));
    this.minHeap = context.initialBytes();
    long firstYoung = settings.get(MIN_YOUNG, 0L) & -8L;
    if (firstYoung > maxYoung) {
      throw new BadInputException(
          "min-young-size %s is above young-size %s"
              .formatted(Setting.sizeText(firstYoung), Setting.sizeText(maxYoung)));
    }
    this.minYoung =
        Math.min(maxYoung, Math.max(64, firstYoung > 0 ? firstYoung : maxYoung / 256) & -8L);
    this.maxYoung = maxYoung;
    this.maxOld = heap - maxYoung;
    long initial = minHeap == 0 ? heap : minHeap;
    if (firstYoung > 0) {
      this.young = minYoung;
    } else {
      this.young =
          initial == heap
              ? maxYoung
              : clampYoung((double) maxYoung * (double) initial / (double) heap);
    }
    this.on = pauseGoal > 0 || settings.isGiven(TIME_RATIO) || initial < heap || young < maxYoung;
    this.old = Math.min(maxOld, Math.max(0, initial - young));
  }

  public boolean isOn() {
    return on;
  }

  public long youngBytes() {
    return young;
  }

  public long oldBytes() {
    return old;
  }

  /** Once it is, the old generation may take whatever the heap has. */
  public boolean isOldAtMaximum() {
    return old == maxOld;
  }

  public long heapBytes() {
    return Math.max(minHeap, young + old);
  }

  /** A young collection ran between these times. */
  public void afterYoung(long start, long end) {
    if (!on) {
      return;
    }
    double pause = (double) (end - start);
    decay(end);
    youngNanos += pause;
    youngPauseNanos = youngPauseNanos == 0 ? pause : (youngPauseNanos + pause) / 2;
    double pauseMillis = youngPauseNanos / 1e6;
    if (pauseMillis > goalMillis) {
      String why =
          Prose.format(
              "young pauses take %.3fms, above the goal of %.0fms", pauseMillis, goalMillis);
      resizeYoung((double) young * SHRINK, why);
      tenuring.moveCeiling(-1, why);
    } else if (percentSpent() <= goalPercent) {
      resizeYoung(
          Math.min((double) young, Math.max((double) young * TRIM, (double) (minHeap - old))),
          timeSpent());
    } else if (young < maxYoung && pauseMillis * GROW <= goalMillis) {
      resizeYoung((double) young * GROW, timeSpent());
    } else if (fullNanos <= youngNanos) {
      tenuring.moveCeiling(-1, timeSpent() + ", mostly in young pauses");
    }
  }

  /** A full collection ran between these times, and the old generation must hold this much. */
  public void afterFull(long start, long end, long neededBytes) {
    if (!on) {
      return;
    }
    decay(end);
    fullNanos += (double) (end - start);
    boolean slow = percentSpent() > goalPercent;
    double wanted =
        slow ? (double) old * GROW : Math.max((double) old * SHRINK, (double) (minHeap - young));
    double least = (double) neededBytes / OLD_OCCUPANCY + 8;
    long before = old;
    old = Math.min(maxOld, (long) Math.max(wanted, least) & -8L);
    String why = timeSpent();
    report(
        "old",
        before,
        old,
        least > wanted ? "it must hold " + size(neededBytes) + " and be 40% free" : why);
    if (slow && fullNanos > youngNanos) {
      tenuring.moveCeiling(1, why + ", mostly in full pauses");
    }
  }

  /** The survivor ratio that follows one under which a survivor space got this full. */
  public int survivorRatioAfter(int ratio, long usedBytes, long capacity) {
    long percent = 100 * usedBytes / Math.max(1, capacity);
    int next = ratio;
    if (percent > 80 && ratio > 2) {
      next = Math.max(2, ratio * 2 / 3);
    } else if (percent < 20 && ratio < 30) {
      next = ratio + 1;
    }
    if (next != ratio) {
      decide("survivor ratio " + next, "the survivor space is " + percent + "% full");
    }
    return next;
  }

  private void resizeYoung(double bytes, String why) {
    long before = young;
    young = clampYoung(bytes);
    report("young", before, young, why);
  }

  private long clampYoung(double bytes) {
    return Math.max(minYoung, Math.min(maxYoung, (long) bytes & -8L));
  }

  private void report(String generation, long before, long after, String why) {
    if (after != before) {
      String verb = after > before ? "grow" : "shrink";
      decide(verb + " the " + generation + " generation to " + size(after), why);
    }
  }

  private void decay(long now) {
    youngNanos *= KEPT;
    fullNanos *= KEPT;
    elapsedNanos = elapsedNanos * KEPT + (double) (now - lastEnd);
    lastEnd = now;
  }

  /** The share of the time that was spent collecting. */
  private double percentSpent() {
    return 100 * Math.min(1, (youngNanos + fullNanos) / Math.max(1, elapsedNanos));
  }

  /** How the time that pauses take compares with its goal. */
  private String timeSpent() {
    return Prose.format(
        "pauses take %.1f%% of the time, %s the goal of %.1f%%",
        percentSpent(), percentSpent() > goalPercent ? "above" : "within", goalPercent);
  }

  private void decide(String what, String why) {
    context.world().collection().decide(what, why);
  }

  private static String size(long bytes) {
    return bytes < 10 << 10 ? bytes + "B" : (bytes >> 10) + "K";
  }
}
