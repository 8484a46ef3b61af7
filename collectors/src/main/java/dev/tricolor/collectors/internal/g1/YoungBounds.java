package dev.tricolor.collectors.internal.g1;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.fault.BadInputException;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.space.RegionSpace;

/**
 * The numbers of young regions between which the pause goal may choose. A size outranks a
 * percentage, at either end.
 */
record YoungBounds(int minRegions, int maxRegions) {
  private static final Setting<Integer> MIN_YOUNG =
      Setting.integer("min-young-percent", 0, 100, "the pause goal shrinks eden no further")
          .withSmallValues("0", "1", "50", "100");
  private static final Setting<Integer> MAX_YOUNG =
      Setting.integer("max-young-percent", 0, 100, "the most of the heap that is young")
          .withSmallValues("0", "5", "20", "50", "100");
  private static final Setting<Long> YOUNG =
      Setting.bytes(
          "young-size",
          0,
          Arena.MAX_HEAP_BYTES,
          "fixes the young regions' size, whatever the pause goal; 0 does not");
  private static final Setting<Long> MIN_SIZE =
      Setting.bytes(
          "min-young-size",
          0,
          Arena.MAX_HEAP_BYTES,
          "unless 0, it takes the place of min-young-percent");
  private static final Setting<Long> MAX_SIZE =
      Setting.bytes(
          "max-young-size",
          0,
          Arena.MAX_HEAP_BYTES,
          "unless 0, it takes the place of max-young-percent");

  static YoungBounds read(Settings settings, RegionSpace space) {
    int maxPercent = settings.get(MAX_YOUNG, 60);
    int minPercent = settings.get(MIN_YOUNG, Math.min(1, maxPercent));
    if (minPercent > maxPercent) {
      throw new BadInputException(
          "min-young-percent " + minPercent + " is above max-young-percent " + maxPercent);
    }
    long fixed = settings.get(YOUNG, 0L);
    long capacity = space.range().bytes();
    if (fixed >= capacity) {
      throw new BadInputException(
          "young-size %s leaves no old region in a heap of %s"
              .formatted(Setting.sizeText(fixed), Setting.sizeText(capacity)));
    }
    long minSize = settings.get(MIN_SIZE, fixed);
    long maxSize = settings.get(MAX_SIZE, fixed);
    if (fixed > 0 && (minSize != fixed || maxSize != fixed)) {
      throw new BadInputException(
          "young-size fixes the size, so min-young-size and max-young-size cannot differ from it");
    } else if (maxSize > 0 && minSize > maxSize) {
      throw new BadInputException(
          "min-young-size %s is above max-young-size %s"
              .formatted(Setting.sizeText(minSize), Setting.sizeText(maxSize)));
    }
    long max = maxSize > 0 ? maxSize : Math.max(minSize, capacity * maxPercent / 100);
    long min = minSize > 0 ? minSize : Math.min(max, capacity * minPercent / 100);
    return new YoungBounds(wholeRegions(min, space), wholeRegions(max, space));
  }

  private static int wholeRegions(long bytes, RegionSpace space) {
    return (int) Math.max(1, Math.min(space.regions(), bytes / space.regionSize()));
  }
}
