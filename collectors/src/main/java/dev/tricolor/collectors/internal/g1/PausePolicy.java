package dev.tricolor.collectors.internal.g1;

import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.space.RegionSpace;
import java.util.function.IntPredicate;

/**
 * Fits pauses to the goal: it sizes eden, and adds as many old regions to a mixed pause as there is
 * time and room for. It changes only in pauses.
 */
final class PausePolicy {
  private static final Setting<Integer> GOAL =
      Setting.integer("pause-goal-ms", 1, 1_000_000, "the pause that eden is sized for");
  private static final Setting<Integer> SURVIVOR_RATIO =
      Setting.integer("survivor-ratio", 1, 1 << 20, "eden's size over that of the survivor regions")
          .withSmallValues("1", "2");

  /** Copying wastes the ends of buffers and regions, and survival varies. */
  private static final double ROOM_MARGIN = 1.2;

  private final Context context;
  private final RegionSpace space;
  private final MixedPhase mixed;
  private final CostModel model = new CostModel();
  private final double goalNanos;
  private final int minYoung;
  private final int maxYoung;
  private final int survivorRatio;

  /** The eden that the goal alone allowed last time. */
  private int affordable;

  private int edenRegions;
  private int survivorRegions;
  private int copyRegions;

  // Of the old regions in the pause in progress.
  private long oldBytes;
  private long oldCards;

  PausePolicy(Context context, RegionSpace space, MixedPhase mixed) {
    Settings settings = context.settings();
    this.context = context;
    this.space = space;
    this.mixed = mixed;
    this.goalNanos = settings.get(GOAL, 200) * 1e6;
    YoungBounds bounds = YoungBounds.read(settings, space);
    this.minYoung = bounds.minRegions();
    this.maxYoung = bounds.maxRegions();
    this.survivorRatio = settings.get(SURVIVOR_RATIO, 8);
    this.affordable = maxYoung;
  }

  int edenRegions() {
    return edenRegions;
  }

  int survivorRegions() {
    return survivorRegions;
  }

  /** The free regions that the next pause is expected to copy into. */
  int copyRegions() {
    return copyRegions;
  }

  /** At the start, and at the end of each pause that empties eden. */
  void sizeEden() {
    int survivors = space.count(RegionKinds.SURVIVOR);
    long survivorBytes = survivorBytes();
    long dueBytes = mixed.dueLiveBytes();
    long dueCards = mixed.dueCards();
    // Growth is gradual, since a short eden says little about survival in a long one.
    int limit = Math.max(1, (int) Math.min(maxYoung - survivors, 2L * affordable));
    affordable =
        largest(
            limit,
            regions ->
                model.nanos(
                        surviving(regions, survivorBytes) + (double) dueBytes,
                        model.youngCards(regions * space.regionSize()) + (double) dueCards)
                    <= goalNanos);
    int room = space.freeRegions() - Math.min(space.reserveRegions(), space.freeRegions() / 2);
    edenRegions =
        largest(
            Math.max(affordable, minYoung - survivors),
            regions ->
                regions + regionsFor(surviving(regions, survivorBytes) + (double) dueBytes)
                    <= room);
    copyRegions = regionsFor(surviving(edenRegions, survivorBytes));
    survivorRegions = (edenRegions + survivors + survivorRatio - 1) / survivorRatio;
  }

  /** Says what {@link #sizeEden} chose. */
  void explainEden() {
    String why =
        "the pause goal allows " + affordable + ", and " + space.freeRegions() + " are free";
    context.world().collection().decide("eden of " + edenRegions + " regions", why);
  }

  /** In a mixed pause the best region is taken even if it is over the goal, so the phase ends. */
  void addOldRegions(long edenBytes, long survivorBytes, long youngCards, CollectionSet into) {
    double young = model.survivingBytes(edenBytes, survivorBytes);
    oldBytes = 0;
    oldCards = 0;
    mixed.take(
        region -> {
          long bytes = oldBytes + space.table().liveBytes(region);
          long cards = oldCards + mixed.cardsOf(region);
          double copied = young + (double) bytes;
          boolean fits =
              oldBytes == 0
                  || (regionsFor(copied) <= space.freeRegions()
                      && model.nanos(copied, (double) (youngCards + cards)) <= goalNanos);
          if (fits) {
            oldBytes = bytes;
            oldCards = cards;
          }
          return fits;
        },
        into);
    double predicted =
        model.nanos(young + (double) oldBytes, model.youngCards(edenBytes) + (double) oldCards);
    context.world().whenReleased(nanos -> model.learnMargin(predicted, nanos));
  }

  void learn(CostModel.Sample pause) {
    model.learn(pause, oldBytes);
  }

  private long survivorBytes() {
    long[] bytes = {0};
    space.forEachRegion(
        region -> space.table().kindOf(region) == RegionKinds.SURVIVOR,
        region -> bytes[0] += space.table().top(region) - region);
    return bytes[0];
  }

  private double surviving(int edenRegions, long survivorBytes) {
    return model.survivingBytes(edenRegions * space.regionSize(), survivorBytes);
  }

  private int regionsFor(double copiedBytes) {
    return 1 + (int) (ROOM_MARGIN * copiedBytes / (double) space.regionSize());
  }

  /** The largest count up to a limit that fits, or 1. Whatever fits, a smaller count does too. */
  private static int largest(int limit, IntPredicate fits) {
    int low = 1;
    int high = limit;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (fits.test(middle)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
