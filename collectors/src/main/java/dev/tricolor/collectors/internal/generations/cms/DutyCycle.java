package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Slice;
import java.util.function.Predicate;

/**
 * Incremental mode: the cycle runs only while a share of eden is being allocated, centred between
 * two young collections, and leaves the processor to the mutators for the rest.
 *
 * <p>The automatic share is the time that a cycle needs over the time until the old generation is
 * full. The fields change only in pauses, except that the cycle's driver adds up its work.
 */
final class DutyCycle {
  private static final Setting<Boolean> INCREMENTAL =
      Setting.flag("incremental", "do concurrent work only during the duty cycle")
          .withSmallValues("on", "off", "off");
  private static final Setting<Integer> PERCENT =
      Setting.integer(
          "duty-cycle", 1, 100, "that share of each eden, in percent; if automatic, the first one");
  private static final Setting<Boolean> AUTOMATIC =
      Setting.flag("automatic-duty-cycle", "adapt the duty cycle to the rate of promotion");
  private static final Setting<Integer> MIN =
      Setting.integer("min-duty-cycle", 0, 100, "the least that an automatic duty cycle may be");
  private static final Setting<Integer> SAFETY =
      Setting.integer(
              "duty-cycle-safety-percent", 0, 100, "the margin that an automatic duty cycle adds")
          .withSmallValues("0", "1", "50", "100");

  private static final double NEWEST_WEIGHT = 0.5;

  private final Context context;
  private final Layout layout;
  private final boolean incremental;
  private final boolean automatic;
  private final int min;
  private final int safetyPercent;

  private int percent;
  private long workNanos;
  private double cycleNanos;
  private double bytesPerNano;
  private long lastYoung;

  DutyCycle(Context context, Layout layout) {
    Settings settings = context.settings();
    this.context = context;
    this.layout = layout;
    this.incremental = settings.get(INCREMENTAL, false);
    this.percent = settings.get(PERCENT, 10);
    this.automatic = settings.get(AUTOMATIC, true);
    this.min = Math.max(1, settings.get(MIN, 0));
    this.safetyPercent = settings.get(SAFETY, 10);
  }

  /** The address in eden whose allocation starts a turn. */
  long start() {
    return layout.eden().start() + layout.eden().capacity() * (100 - percent) / 200;
  }

  boolean isOn() {
    if (!incremental) {
      return true;
    }
    long top = layout.eden().top();
    return top >= start() && top <= start() + layout.eden().capacity() * percent / 100;
  }

  /** The same work, with its time counted towards the cycle's. */
  Predicate<Slice> timed(Predicate<Slice> work) {
    if (!incremental) {
      return work;
    }
    return slice -> {
      long start = context.threads().now();
      boolean done = work.test(slice);
      workNanos += context.threads().now() - start;
      return done;
    };
  }

  /** By the driver, when a cycle has run to its end. */
  void cycleEnded() {
    cycleNanos += (cycleNanos == 0 ? 1 : NEWEST_WEIGHT) * ((double) workNanos - cycleNanos);
    workNanos = 0;
  }

  /** A cycle has lost its race, so it needed more than it had. */
  void cycleFailed() {
    cycleNanos = Math.max(cycleNanos, 2.0 * (double) workNanos);
    workNanos = 0;
    if (incremental && automatic) {
      change(Math.min(100, 2 * percent), "a cycle did not end in time");
    }
  }

  void afterYoung(long promotedBytes, long freeBytes) {
    if (!incremental) {
      return;
    }
    long now = context.threads().now();
    double rate = (double) promotedBytes / (double) Math.max(1, now - lastYoung);
    bytesPerNano += NEWEST_WEIGHT * (rate - bytesPerNano);
    lastYoung = now;
    if (automatic && cycleNanos > 0) {
      double needed =
          (100 + safetyPercent) * cycleNanos * bytesPerNano / (double) Math.max(1, freeBytes);
      // Damped, and slower to fall than to rise.
      int lowest = percent - Math.max(percent / 4, 5);
      int highest = Math.min(100, percent + Math.max(percent / 4, 15));
      change(
          Math.max(lowest, (int) Math.min(highest, Math.ceil(needed))),
          "so that a cycle ends before promotion fills the old generation");
    }
    context.world().collection().mean("dutyCyclePercent", percent);
  }

  private void change(int wanted, String why) {
    if (Math.max(min, wanted) != percent) {
      percent = Math.max(min, wanted);
      context.world().collection().decide("duty cycle " + percent + "%", why);
    }
  }
}
