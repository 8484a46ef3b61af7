package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.freelist.Initiation;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.GcThread;
import dev.tricolor.gc.schedule.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Goes on precleaning until the remark would fall midway between two young collections: it waits
 * for eden to be emptied, and then to be partly filled again.
 *
 * <p>Its fields belong to whoever drives the cycle, and to pauses.
 */
final class AbortablePreclean {
  private static final Setting<Long> EDEN_SIZE =
      Setting.bytes(
              "remark-eden-size",
              0,
              Arena.MAX_HEAP_BYTES,
              "with no more than this in eden, the remark follows precleaning at once")
          .withSmallValues("0", "16", "64", "128");
  private static final Setting<Integer> EDEN_PERCENT =
      Setting.integer("remark-eden-percent", 0, 100, "how full eden should be at the remark")
          .withSmallValues("0", "1", "50", "100");
  private static final Setting<Integer> MAX_MS =
      Setting.integer(
          "abortable-preclean-ms", 0, 3_600_000, "the longest that the remark waits for its turn");
  private static final Setting<Integer> WAIT_MS =
      Setting.integer(
          "abortable-preclean-wait-ms", 1, 3_600_000, "the rest after a pass that found few cards");
  private static final Setting<Integer> MIN_CARDS =
      Setting.integer(
              "abortable-preclean-min-cards", 0, 1 << 30, "a pass with fewer is followed by a rest")
          .withSmallValues("0", "1", "4");

  /** Eden counts as empty below this fraction of its target. */
  private static final int EMPTY_DIVISOR = 5;

  private static final long MILLISECOND = 1_000_000;

  private final Context context;
  private final Layout layout;
  private final Preclean preclean;
  private final Alarm alarm;
  private final Initiation initiation;
  private final long edenSize;
  private final int edenPercent;
  private final long maxNanos;
  private final long waitNanos;
  private final int minCards;

  /** When the next pass is due, or 0 for now. Mutators that drive the cycle read it. */
  private final long restUntil;

  private boolean skipped;
  private boolean emptied;
  private boolean inPass;
  private long deadline;

  AbortablePreclean(
      Context context, Layout layout, Preclean preclean, Alarm alarm, Initiation initiation) {
    Settings settings = context.settings();
    this.context = context;
    this.layout = layout;
    this.preclean = preclean;
    this.alarm = alarm;
    this.initiation = initiation;
    this.edenSize = settings.get(EDEN_SIZE, 2L << 20);
    this.edenPercent = settings.get(EDEN_PERCENT, 50);
    this.maxNanos = settings.get(MAX_MS, 5000) * MILLISECOND;
    this.waitNanos = settings.get(WAIT_MS, 100) * MILLISECOND;
    this.minCards = settings.get(MIN_CARDS, 100);
    this.restUntil = context.arena().word("preclean rest");
  }

  void begin() {
    skipped = layout.eden().usedBytes() <= edenSize;
    emptied = layout.eden().usedBytes() < targetBytes() / EMPTY_DIVISOR;
    inPass = false;
    deadline = context.threads().now() + maxNanos;
  }

  /** True when it is time for the remark, which finishes any pass that is cut short. */
  boolean advance(Slice slice, Collection collection) {
    long now = context.threads().now();
    String reason = reasonToEnd(now);
    if (reason != null) {
      restUntil(0);
      collection.decide("remark", reason);
      return true;
    }
    if (!inPass) {
      if (now < context.memory().loadLong(restUntil)) {
        return false;
      }
      preclean.beginPass();
    }
    inPass = !preclean.advance(slice, collection);
    if (!inPass) {
      restUntil(preclean.cards() < minCards ? Math.min(deadline, now + waitNanos) : 0);
    }
    return false;
  }

  /** For the collector thread. A safepoint. */
  void rest(GcThread self) {
    long until = context.memory().loadLong(restUntil);
    long nanos = until == 0 ? 0 : until - context.threads().now();
    if (nanos > 0) {
      alarm.sleep(self, nanos);
    }
  }

  /** In a pause that has emptied eden. */
  void edenEmptied() {
    emptied = true;
    restUntil(0);
  }

  /** The address in eden whose allocation may make the remark due. */
  long target() {
    return layout.eden().start() + targetBytes();
  }

  private @Nullable String reasonToEnd(long now) {
    if (initiation.isAwaited()) {
      return "a mutator is waiting for the cycle";
    } else if (skipped) {
      return "eden held no more than remark-eden-size";
    } else if (emptied && layout.eden().top() >= target()) {
      return "eden has reached remark-eden-percent";
    } else if (initiation.isRunningOut()) {
      return "the old generation is running out";
    }
    return now >= deadline ? "abortable-preclean-ms have passed" : null;
  }

  private long targetBytes() {
    return layout.eden().capacity() * edenPercent / 100;
  }

  private void restUntil(long time) {
    context.memory().storeLong(restUntil, time);
  }
}
