package dev.tricolor.collectors.internal.generations;

import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Header;
import dev.tricolor.gc.World;
import dev.tricolor.gc.remembered.RememberedSet;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.Evacuator;

/** Allocation in eden, and its collection by copying, over any {@link OldSpace}. */
public final class YoungGeneration {
  private static final Setting<Long> LARGE =
      Setting.bytes(
              "large-object-size",
              8,
              Arena.MAX_HEAP_BYTES,
              "a larger object goes straight to the old generation")
          .withSmallValues("8", "24", "64", "256", "1k");

  /** The cause of a full collection that comes because the promotion guarantee does not hold. */
  public static final String GUARANTEE = "Ergonomics";

  /** The weight of the last collection in the average of promoted bytes. */
  private static final double WEIGHT = 0.25;

  /** Deviations above that average for which the old generation must have room. */
  private static final int PADDING = 3;

  private final Context context;
  private final Layout layout;
  private final OldSpace old;
  private final RememberedSet remembered;
  private final Gang gang;
  private final Tenuring tenuring;
  private final Evacuator evacuator;
  private final PlabSizer plabs;
  private final long largeBytes;
  private double meanPromoted;
  private double deviation;

  /** A serial collector has no use for PLABs, and so none of their settings. */
  public YoungGeneration(
      Context context,
      Layout layout,
      OldSpace old,
      RememberedSet remembered,
      Gang gang,
      boolean usePlabs) {
    Settings settings = context.settings();
    this.context = context;
    this.layout = layout;
    this.old = old;
    this.remembered = remembered;
    this.gang = gang;
    this.tenuring = new Tenuring(context, Header.MAX_AGE);
    this.evacuator =
        new Evacuator(
            context, gang, new Scavenge(context.objects(), layout, old, tenuring, remembered), 2);
    this.largeBytes =
        settings.get(LARGE, Arena.scaled(layout.usualYoungBytes(), 8, 64, 1 << 20)) & -8L;
    this.plabs = usePlabs ? PlabSizer.of(context) : PlabSizer.unbounded();
  }

  public Tenuring tenuring() {
    return tenuring;
  }

  /** Whether an object belongs in the old generation from birth. */
  public boolean isLarge(long bytes) {
    return bytes > Math.min(largeBytes, layout.eden().capacity());
  }

  /** The flag is that of {@link Allocation#grant}. */
  public boolean tryAllocate(Allocation request, boolean skipsBarriers) {
    // A buffer never has room for a large object, so the fast path need not test for one.
    return layout
            .eden()
            .allocate(request.bytes(), Math.min(request.desiredBytes(), largeBytes), request.span())
        && request.grant(skipsBarriers);
  }

  /**
   * The promotion guarantee: whether the old generation can be expected to take what is promoted.
   */
  public boolean isPromotionSafe(long oldFreeBytes) {
    return oldFreeBytes
        >= Math.min(layout.youngUsedBytes(), (long) (meanPromoted + PADDING * deviation));
  }

  /**
   * False if promotion failed. The graph is then whole, but a full collection must follow in this
   * pause.
   */
  public boolean collect(Runnable beforeEvacuation) {
    World world = context.world();
    long[] plabBytes = plabs.bytes(PlabSizer.UNBOUNDED);
    world.phase("Remembered Set", () -> remembered.gather(gang, "before evacuation"));
    beforeEvacuation.run();
    world.phase("Evacuate", () -> evacuator.evacuate(plabBytes, remembered::trace));
    old.evacuated();
    learn();
    if (evacuator.hasFailed()) {
      return false;
    }
    layout.flip();
    remembered.freed(layout.eden().start(), layout.eden().end());
    remembered.freed(layout.to().start(), layout.to().end());
    remembered.afterYoung();
    return true;
  }

  /** After a full collection has emptied the young generation: old estimates count for less. */
  public void afterFull() {
    meanPromoted *= 1 - WEIGHT;
    deviation *= 1 - WEIGHT;
  }

  /**
   * Where the old generation must end for this request to fit, once its objects end at {@code top}.
   */
  public long oldEndFor(long bytes, long top) {
    boolean goesOld = bytes > Math.min(largeBytes, layout.edenBytesAbove(top));
    long free = context.heap().end() - top;
    if (!goesOld || bytes > free) {
      return top;
    }
    // A crowded old generation takes half of the rest, or each large object would need a
    // collection.
    boolean crowded = top + bytes > context.heap().end() - layout.usualYoungBytes();
    return top + (crowded ? Math.max(bytes, (free / 2) & -8L) : bytes);
  }

  private void learn() {
    double promoted = (double) evacuator.copiedBytes(Scavenge.OLD);
    deviation += WEIGHT * (Math.abs(promoted - meanPromoted) - deviation);
    meanPromoted += WEIGHT * (promoted - meanPromoted);
    tenuring.learn(evacuator, layout.to().capacity());
    plabs.learn(evacuator, gang.workers(), context.world().collection());
  }
}
