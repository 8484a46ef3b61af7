package dev.tricolor.collectors.internal.generations;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.trace.Evacuator;
import java.util.Arrays;

/**
 * The PLAB sizes of a young collection, in the survivor space and in the old generation: fixed, or
 * following the bytes copied so that about a tenth is wasted.
 */
public final class PlabSizer {
  /**
   * With one worker nothing is contended, so a buffer takes all there is and gives back the rest.
   */
  public static final long UNBOUNDED = 1L << 40;

  private static final Setting<Long> PLAB =
      Setting.bytes("plab-size", 8, 1 << 26, "a worker's buffer in the survivor space")
          .withSmallValues("8", "16", "32", "64", "256");
  private static final Setting<Long> OLD_PLAB =
      Setting.bytes("old-plab-size", 8, 1 << 26, "a worker's buffer in the old generation")
          .withSmallValues("8", "16", "32", "64", "256");
  private static final Setting<Boolean> RESIZE =
      Setting.flag("resize-plabs", "adapt both PLAB sizes to the bytes that are copied")
          .withSmallValues("on", "off");

  private static final double TARGET_WASTE = 0.10;
  private static final double NEWEST_WEIGHT = 0.75;

  /** A worker's last buffer is half empty on average. */
  private static final double BUFFERS_PER_WORKER = 0.5 / TARGET_WASTE;

  private static final long MAX_BYTES = 1 << 20;

  private final boolean adaptive;

  // By destination.
  private final double[] initial;
  private final double[] bytes;

  private PlabSizer(boolean adaptive, long survivorBytes, long oldBytes) {
    this.adaptive = adaptive;
    this.initial = new double[] {(double) survivorBytes, (double) oldBytes};
    this.bytes = initial.clone();
  }

  static PlabSizer unbounded() {
    return new PlabSizer(false, UNBOUNDED, UNBOUNDED);
  }

  /** As the settings ask. */
  public static PlabSizer of(Context context) {
    Settings settings = context.settings();
    return new PlabSizer(
        settings.get(RESIZE, true),
        settings.get(PLAB, context.scaled(512, 32, 32 << 10)),
        settings.get(OLD_PLAB, context.scaled(512, 32, 8 << 10)));
  }

  /** For {@link Evacuator#evacuate}, with none above a limit. */
  public long[] bytes(long limit) {
    return Arrays.stream(bytes).mapToLong(each -> Math.min((long) each & -8L, limit)).toArray();
  }

  /** Reports what an evacuation copied and wasted, and adapts to it. */
  public void learn(Evacuator evacuator, int workers, Collection collection) {
    for (int i = 0; adaptive && i < bytes.length; i++) {
      double wanted = (double) evacuator.copiedBytes(i) / workers / BUFFERS_PER_WORKER;
      double average = NEWEST_WEIGHT * wanted + (1 - NEWEST_WEIGHT) * bytes[i];
      bytes[i] = Math.max(Math.min(initial[i], 2048), Math.min(MAX_BYTES, average));
    }
    long wasted = evacuator.wastedBytes(Scavenge.SURVIVOR) + evacuator.wastedBytes(Scavenge.OLD);
    collection.sum("promotedBytes", (double) evacuator.copiedBytes(Scavenge.OLD));
    collection.sum("survivedBytes", (double) evacuator.copiedBytes(Scavenge.SURVIVOR));
    collection.sum("plabWasteBytes", (double) wasted);
  }
}
