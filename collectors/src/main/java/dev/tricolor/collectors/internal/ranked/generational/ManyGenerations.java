package dev.tricolor.collectors.internal.ranked.generational;

import dev.tricolor.collectors.internal.generations.PlabSizer;
import dev.tricolor.collectors.internal.generations.Tenuring;
import dev.tricolor.collectors.internal.ranked.LargeObjects;
import dev.tricolor.collectors.internal.ranked.RankPolicy;
import dev.tricolor.collectors.internal.ranked.RankedSpace;
import dev.tricolor.collectors.internal.ranked.Ranks;
import dev.tricolor.collectors.internal.regions.RegionAllocator;
import dev.tricolor.collectors.internal.regions.RegionKinds;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.World;
import java.util.ArrayList;
import java.util.List;

/**
 * A region's rank is its generation. Survivors move along steps, of which a generation has one for
 * each of its buckets; the last step is its own destination.
 */
final class ManyGenerations implements RankPolicy {
  private static final Setting<Integer> COUNT =
      Setting.integer("generations", 2, 8, "how many generations there are")
          .withSmallValues("2", "4", "8");
  private static final Setting<PromotionRule> PROMOTION =
      Setting.choice(
              "promotion", PromotionRule.class, "when a survivor moves to the next generation")
          .withSmallValues("en-masse", "age", "buckets");
  private static final Setting<Integer> BUCKETS =
      Setting.integer("buckets", 2, 8, "with promotion by buckets, how many a generation has")
          .withSmallValues("2", "3");
  private static final Setting<Boolean> APPEL =
      Setting.flag("variable-nursery", "Appel's nursery: half of whatever is free")
          .withSmallValues("on", "off");
  private static final Setting<Integer> IDLE =
      Setting.integer(
              "idle-percent", 1, 100, "an idle mutator collects a nursery that is this full")
          .withSmallValues("1", "50", "100");

  /** When a survivor moves on to the next generation. */
  private enum PromotionRule {
    /** At every collection. */
    EN_MASSE,
    /** Out of the youngest generation at a fixed age, which its header counts; later en masse. */
    AGE,
    /** After passing through each bucket of its generation. Its address tells its age. */
    BUCKETS,
    /** As by age, but sooner while the survivors are too many (Ungar and Jackson). */
    FEEDBACK
  }

  private final Context context;
  private final RankedSpace space;
  private final Tenuring tenuring;
  private final LargeObjects large;
  private final int oldest;
  private final PromotionRule promotion;
  private final int buckets;
  private final boolean appel;
  private final int idlePercent;
  private final Budgets budgets;
  private final StaticSpace statics;
  private final List<RegionAllocator> steps = new ArrayList<>();

  /** Of each region that is not in the nursery. */
  private final byte[] stepOf;

  private int collected;
  private long largeKept;

  ManyGenerations(Context context, RankedSpace space, Tenuring tenuring, LargeObjects large) {
    Settings settings = context.settings();
    this.context = context;
    this.space = space;
    this.tenuring = tenuring;
    this.large = large;
    this.oldest = oldest(settings);
    this.promotion = settings.get(PROMOTION, PromotionRule.FEEDBACK);
    int chosenBuckets = settings.get(BUCKETS, 2);
    this.buckets = promotion == PromotionRule.BUCKETS ? chosenBuckets : 1;
    this.appel = settings.get(APPEL, false);
    this.idlePercent = settings.get(IDLE, 25);
    this.budgets = new Budgets(space, oldest);
    this.statics = new StaticSpace(context, space, oldest + 1);
    this.stepOf = new byte[space.regions().regions()];
    for (int i = 0; i <= oldest * buckets; i++) {
      int step = i;
      steps.add(new RegionAllocator(context, space.regions(), "step " + step, () -> take(step)));
    }
  }

  /** That of the oldest generation, or of the static space above it. */
  static int highestRank(Settings settings) {
    return oldest(settings) + (StaticSpace.bytes(settings) > 0 ? 1 : 0);
  }

  private static int oldest(Settings settings) {
    return settings.get(COUNT, 3) - 1;
  }

  @Override
  public long[] bufferBytes() {
    return steps.stream().mapToLong(step -> PlabSizer.UNBOUNDED).toArray();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return statics.tryAllocate(request);
  }

  @Override
  public LargeObjects largeObjects() {
    return large;
  }

  @Override
  public long nurseryBytes(long youngBytes, long freeBytes) {
    return RankPolicy.super.nurseryBytes(appel ? freeBytes : youngBytes, freeBytes);
  }

  @Override
  public int idlePercent() {
    return idlePercent;
  }

  @Override
  public boolean adaptsTenuring() {
    return promotion == PromotionRule.FEEDBACK;
  }

  @Override
  public void condemn(long heapBytes) {
    collected = budgets.oldestDue(heapBytes);
    largeKept = 0;
    statics.close();
    if (collected > 0) {
      World world = context.world();
      world.rename("Mixed", world.cause());
      long budget = budgets.of(collected, heapBytes);
      String why = "generation " + collected + " has outgrown " + (budget >> 10) + "K";
      world.collection().decide("collect generations 0 to " + collected, why);
    }
    space.condemnUpTo(collected);
    steps
        .subList(0, Math.min(steps.size(), (collected + 1) * buckets))
        .forEach(RegionAllocator::retire);
  }

  @Override
  public int destinationOf(long object, int age) {
    int step = stepOf(object);
    boolean byAge = promotion == PromotionRule.AGE || promotion == PromotionRule.FEEDBACK;
    return step == 0 && byAge && !tenuring.promotes(age) ? 0 : Math.min(step + 1, oldest * buckets);
  }

  @Override
  public boolean allocate(int step, long min, long desired, Span into) {
    return steps.get(step).allocate(min, desired, into);
  }

  /**
   * A large object is promoted at every collection, since that costs nothing, unless it ages with
   * its proxy.
   */
  @Override
  public void keep(long object) {
    if (!large.isBody(object)) {
      space.setRank(object, Math.min(oldest, space.ranks().of(object) + 1));
    }
    largeKept++;
  }

  @Override
  public void evacuated() {
    if (collected == oldest) {
      budgets.oldestCollected();
    }
    context.world().collection().sum("largeObjectsKept", (double) largeKept);
  }

  @Override
  public void compacted(long lastRegion) {
    steps.forEach(RegionAllocator::retire);
    space.regions().forEachRegion(region -> assign(region, oldest * buckets));
    statics.refill(large::placed);
    if (lastRegion != 0 && space.ranks().of(lastRegion) == oldest) {
      steps.get(oldest * buckets).resume(lastRegion);
    }
    budgets.oldestCollected();
  }

  private int stepOf(long object) {
    return space.table().kindOf(object) == RegionKinds.EDEN
        ? 0
        : stepOf[space.regions().indexOf(object)];
  }

  private long take(int step) {
    long region = space.take(Ranks.YOUNG);
    if (region != 0) {
      assign(region, step);
    }
    return region;
  }

  private void assign(long region, int step) {
    space.setRank(region, step / buckets);
    stepOf[space.regions().indexOf(region)] = (byte) step;
  }
}
