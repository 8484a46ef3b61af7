package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Range;
import dev.tricolor.support.internal.text.Sizes;
import java.util.Locale;

/** The sizes of the heap's pieces that barriers keep an entry for. */
public final class Granules {
  private static final long MAX = 1 << 20;
  private static final Setting<Long> CARD =
      Setting.granule("card-size", 8, MAX, "the heap bytes that one card covers")
          .withSmallValues("8", "8", "16", "16", "32", "64", "128")
          .with(Setting.Hint.SEEN_BY_BARRIERS);
  private static final Setting<Long> PAGE =
      Setting.granule(
              "barrier-page-size",
              8,
              MAX,
              "the heap bytes that a barrier's entry for a page covers")
          .withSmallValues("8", "32", "64", "128", "256", "512")
          .with(Setting.Hint.SEEN_BY_BARRIERS);

  private Granules() {}

  public static long card(Settings settings, Range heap) {
    return settings.get(CARD, atMost(512, heap.bytes() / 16));
  }

  static long page(Settings settings, Range heap) {
    return settings.get(PAGE, atMost(4096, heap.bytes() / 4));
  }

  /** The default is not scaled: the barrier's own arithmetic may count on it. */
  static long own(Settings settings, String component, long declared) {
    if (declared < 8 || declared > Arena.MAX_GRANULE || Long.bitCount(declared) != 1) {
      throw new BadInputException(
          "its granule must be a power of two from 8 to %s, not %s"
              .formatted(Sizes.format(Arena.MAX_GRANULE), declared));
    }
    String name = component.replaceAll("(?<=.)(?=\\p{Upper})", "-").toLowerCase(Locale.ROOT);
    String summary =
        "the heap bytes that an entry of the barrier's table '" + component + "' covers";
    return settings.get(
        Setting.granule(name + "-granule", 8, Arena.MAX_GRANULE, summary), declared);
  }

  private static long atMost(long usual, long limit) {
    return Math.min(usual, Long.highestOneBit(limit));
  }
}
