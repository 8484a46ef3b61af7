package dev.tricolor.collectors.internal.generations;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Context;
import java.util.List;

/**
 * The PLAB size of one destination: fixed, or following the bytes copied so that about a tenth is
 * wasted.
 */
public final class PlabSizer {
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
  private final long min;
  private double bytes;

  public PlabSizer(long initialBytes, boolean adaptive) {
    this.adaptive = adaptive;
    this.bytes = (double) initialBytes;
    this.min = Math.min(initialBytes, 2048);
  }

  /**
   * With one worker nothing is contended, so a buffer takes all there is and gives back the rest.
   */
  public static PlabSizer unbounded() {
    return new PlabSizer(1L << 40, false);
  }

  /** One for each of the two destinations of a young collection, as the settings ask. */
  public static List<PlabSizer> forSurvivorAndOld(Context context) {
    Settings settings = context.settings();
    boolean resize = settings.get(RESIZE, true);
    return List.of(
        new PlabSizer(settings.get(PLAB, context.scaled(512, 32, 32 << 10)), resize),
        new PlabSizer(settings.get(OLD_PLAB, context.scaled(512, 32, 8 << 10)), resize));
  }

  public long bytes() {
    return (long) bytes & -8L;
  }

  public void learn(long copiedBytes, int workers) {
    if (adaptive) {
      double wanted = (double) copiedBytes / workers / BUFFERS_PER_WORKER;
      bytes =
          Math.max(
              (double) min,
              Math.min(MAX_BYTES, NEWEST_WEIGHT * wanted + (1 - NEWEST_WEIGHT) * bytes));
    }
  }
}
