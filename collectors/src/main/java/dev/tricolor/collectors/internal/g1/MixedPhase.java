package dev.tricolor.collectors.internal.g1;

import dev.tricolor.collectors.internal.regions.Candidates;
import dev.tricolor.collectors.internal.regions.CollectionSet;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.space.RegionSpace;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * The old regions that a marking found worth evacuating, from Remark until mixed pauses have taken
 * the last. Only these have remembered sets. It changes only in pauses.
 */
final class MixedPhase {
  private static final Setting<Integer> WASTE =
      Setting.integer(
              "heap-waste-percent", 0, 100, "the garbage that mixed collections leave in the heap")
          .withSmallValues("0", "5", "50", "100")
          .with(Setting.Hint.FIRST_IS_PLAIN);
  private static final Setting<Integer> COUNT =
      Setting.integer(
          "mixed-count-target",
          1,
          1 << 20,
          "eden shrinks so that this many mixed pauses can take all candidates");
  private static final Setting<Integer> MAX_OLD =
      Setting.integer("max-old-percent", 0, 100, "the most old regions in one mixed pause")
          .withSmallValues("0", "1", "50", "100");

  private final Context context;
  private final G1Heap heap;
  private final Candidates candidates;
  private final long wasteBytes;
  private final int countTarget;
  private final int maxRegions;
  private Stage stage = Stage.NONE;

  /** How many regions a mixed pause should take to meet the count target. */
  private int share;

  private int taken;

  private enum Stage {
    NONE,
    REBUILDING,
    /** Eden was sized for a pause without old regions, so one more of those comes first. */
    PREPARING,
    MIXED
  }

  MixedPhase(Context context, G1Heap heap) {
    Settings settings = context.settings();
    RegionSpace space = heap.space();
    this.context = context;
    this.heap = heap;
    this.candidates = new Candidates(context, space, 85);
    this.wasteBytes = space.range().bytes() * settings.get(WASTE, 5) / 100;
    this.countTarget = settings.get(COUNT, 8);
    this.maxRegions =
        (int) Math.max(1, ((long) space.regions() * settings.get(MAX_OLD, 10) + 99) / 100);
  }

  long wasteBytes() {
    return wasteBytes;
  }

  boolean isOver() {
    return stage == Stage.NONE;
  }

  /** The name of the next young pause, unless that starts a marking. */
  String nextPause() {
    return switch (stage) {
      case NONE, REBUILDING -> "Normal";
      case PREPARING -> "Prepare Mixed";
      case MIXED -> "Mixed";
    };
  }

  /** At Remark: picks among the measured regions, and says whether there are any. */
  boolean choose(LongPredicate eligible) {
    candidates.rank(eligible);
    long left = 0;
    while (candidates.size() > 0) {
      left += heap.space().regionSize() - liveBytes(candidates.size() - 1);
      if (left > wasteBytes) {
        break;
      }
      candidates.dropLast();
    }
    forEachCandidate(region -> heap.tracking().set(region, Tracking.UPDATING));
    stage = candidates.size() > 0 ? Stage.REBUILDING : Stage.NONE;
    share = Math.min(maxRegions, (candidates.size() + countTarget - 1) / countTarget);
    String why = "they hold " + (candidates.garbageBytes() >> 10) + "K of garbage";
    context.world().collection().decide("evacuate " + candidates.size() + " old regions", why);
    return !isOver();
  }

  /** At Cleanup: the remembered sets are complete. */
  void begin() {
    stage = isOver() ? Stage.NONE : Stage.PREPARING;
  }

  /** After {@link #begin}, if room is short: the very next pause is a mixed one. */
  void hurry() {
    stage = isOver() ? Stage.NONE : Stage.MIXED;
  }

  /** In every young pause: adds the old regions that are due and that the budget admits. */
  void take(LongPredicate budget, CollectionSet into) {
    if (stage == Stage.MIXED) {
      taken = 0;
      int count = candidates.takeWhile(region -> taken++ < maxRegions && budget.test(region), into);
      context.world().collection().sum("oldRegionsEvacuated", count);
      stage = candidates.size() > 0 ? Stage.MIXED : Stage.NONE;
    } else if (stage == Stage.PREPARING) {
      stage = Stage.MIXED;
    }
  }

  /** Gives up the candidates that are left. */
  void abandon() {
    forEachCandidate(heap.remembered()::untrack);
    candidates.clear();
    stage = Stage.NONE;
  }

  /** The live bytes of the regions that the next pause should take. */
  long dueLiveBytes() {
    return IntStream.range(0, due()).mapToLong(this::liveBytes).sum();
  }

  long dueCards() {
    return IntStream.range(0, due()).mapToLong(rank -> cardsOf(candidates.get(rank))).sum();
  }

  long cardsOf(long region) {
    return heap.remembered().old().cardCount(region);
  }

  private int due() {
    return stage == Stage.MIXED ? Math.min(share, candidates.size()) : 0;
  }

  private long liveBytes(int rank) {
    return heap.table().liveBytes(candidates.get(rank));
  }

  private void forEachCandidate(LongConsumer action) {
    for (int rank = 0; rank < candidates.size(); rank++) {
      action.accept(candidates.get(rank));
    }
  }
}
