package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.collectors.internal.generations.freelist.OldGeneration;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.BumpSpace;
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
  private final OldGeneration old;
  private final ModifiedCards modified;
  private final Claims stripes;
  private final long rescanned;
  private final int initialWorkers;
  private final int remarkWorkers;

  OldMarking(OldGeneration old, ModifiedCards modified) {
    this.context = old.context();
    this.old = old;
    this.modified = modified;
    this.stripes = new Claims(context.arena(), "remark claims");
    this.rescanned = context.arena().word("remarked cards");
    int all = old.gang().inPauses();
    this.initialWorkers = context.settings().get(PARALLEL_INITIAL, true) ? all : 1;
    this.remarkWorkers = context.settings().get(PARALLEL_REMARK, true) ? all : 1;
  }

  void initialMark() {
    old.beginMarking();
    old.marker().begin();
    old.gang().limitedTo(initialWorkers, () -> old.marker().shadeRoots(old.youngRoots().shading()));
  }

  void remark() {
    World world = context.world();
    world.phase("Rescan", this::rescanAll);
    old.gang()
        .limitedTo(remarkWorkers, () -> world.phase("Reference Processing", old.marker()::finish));
    BumpSpace eden = old.layout().eden();
    world.collection().mean("remarkCards", (double) context.memory().loadLong(rescanned));
    double filled = (double) eden.usedBytes() / (double) Math.max(1, eden.capacity());
    world.collection().mean("remarkEdenPercent", 100 * filled);
    old.beginSweep();
  }

  /** In a pause: marks all that the roots, the young objects and the modified cards lead to. */
  void rescanAll() {
    Consumer<Tracer> rescan = old.youngRoots().shading().andThen(this::rescan);
    stripes.reset();
    context.memory().storeLong(rescanned, 0);
    old.gang().limitedTo(remarkWorkers, () -> old.marker().traceRoots(rescan));
  }

  /** The cards stay as they are, for the next young collection. */
  private void rescan(Tracer tracer) {
    LongConsumer scan = card -> modified.scanInPause(card, tracer);
    long stripeBytes = modified.modUnion().stripeBytes();
    long claimBytes = STRIPES_PER_CLAIM * stripeBytes;
    long end = old.layout().oldEnd();
    long cards = 0;
    for (long from = modified.firstStripe() + claimBytes * stripes.claim();
        from < end;
        from = modified.firstStripe() + claimBytes * stripes.claim()) {
      for (long at = from; at < Math.min(from + claimBytes, end); at += stripeBytes) {
        cards += modified.visit(at, scan, scan);
      }
      tracer.drain(Slice.UNLIMITED);
    }
    context.memory().getAndAddLong(rescanned, cards);
  }
}
