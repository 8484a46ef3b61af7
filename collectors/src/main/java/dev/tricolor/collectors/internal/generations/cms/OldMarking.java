package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.collectors.internal.generations.freelist.OldGeneration;
import dev.tricolor.collectors.internal.generations.freelist.YoungRoots;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Tracer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Marks the old generation by incremental update. A white object that a mutator hides behind a
 * black one is on a modified card, in a young object or in a root, and the remark scans all three.
 */
final class OldMarking {
  private static final Setting<Boolean> PARALLEL_INITIAL =
      Setting.flag("parallel-initial-mark", "all the workers of a pause share the initial mark");
  private static final Setting<Boolean> PARALLEL_REMARK =
      Setting.flag("parallel-remark", "all the workers of a pause share the remark");

  private static final int STRIPES_PER_CLAIM = 16;

  private final Context context;
  private final Layout layout;
  private final Marker marker;
  private final ModifiedCards modified;
  private final YoungRoots youngRoots;
  private final Gang gang;
  private final Claims stripes;
  private final long rescanned;
  private final int initialWorkers;
  private final int remarkWorkers;

  OldMarking(OldGeneration old, ModifiedCards modified) {
    this.context = old.context();
    this.layout = old.layout();
    this.marker = old.marker();
    this.modified = modified;
    this.youngRoots = old.youngRoots();
    this.gang = old.gang();
    this.stripes = new Claims(context.arena(), "remark claims");
    this.rescanned = context.arena().word("remarked cards");
    this.initialWorkers = context.settings().get(PARALLEL_INITIAL, true) ? gang.inPauses() : 1;
    this.remarkWorkers = context.settings().get(PARALLEL_REMARK, true) ? gang.inPauses() : 1;
  }

  void initialMark() {
    marker.begin();
    gang.limitedTo(initialWorkers, () -> marker.shadeRoots(youngRoots.shading()));
  }

  void remark() {
    World world = context.world();
    Consumer<Tracer> rescan = youngRoots.shading().andThen(this::rescan);
    stripes.reset();
    context.memory().storeLong(rescanned, 0);
    gang.limitedTo(
        remarkWorkers,
        () -> {
          world.phase("Rescan", () -> marker.traceRoots(rescan));
          world.phase("Reference Processing", marker::finish);
        });
    BumpSpace eden = layout.eden();
    world.collection().mean("remarkCards", (double) context.memory().loadLong(rescanned));
    world
        .collection()
        .mean(
            "remarkEdenPercent",
            100.0 * (double) eden.usedBytes() / (double) Math.max(1, eden.capacity()));
  }

  /** The cards stay as they are, for the next young collection. */
  private void rescan(Tracer tracer) {
    LongConsumer scan = card -> modified.scanInPause(card, tracer);
    long stripeBytes = modified.modUnion().stripeBytes();
    long claimBytes = STRIPES_PER_CLAIM * stripeBytes;
    long cards = 0;
    for (long from = modified.firstStripe() + claimBytes * stripes.claim();
        from < layout.oldEnd();
        from = modified.firstStripe() + claimBytes * stripes.claim()) {
      for (long at = from; at < Math.min(from + claimBytes, layout.oldEnd()); at += stripeBytes) {
        cards += modified.visit(at, scan, scan);
      }
      tracer.drain(Slice.UNLIMITED);
    }
    context.memory().getAndAddLong(rescanned, cards);
  }
}
