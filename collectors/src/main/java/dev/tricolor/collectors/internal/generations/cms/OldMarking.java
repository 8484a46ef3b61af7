package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.collectors.internal.generations.Layout;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Claims;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Tracer;
import java.util.Optional;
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

  OldMarking(
      Context context, Marker marker, ModifiedCards modified, YoungRoots youngRoots, Gang gang) {
    this.context = context;
    this.layout = modified.layout();
    this.marker = marker;
    this.modified = modified;
    this.youngRoots = youngRoots;
    this.gang = gang;
    this.stripes = new Claims(context.arena(), "remark claims");
    this.rescanned = context.arena().word("remarked cards");
    this.initialWorkers = context.settings().get(PARALLEL_INITIAL, true) ? gang.inPauses() : 1;
    this.remarkWorkers = context.settings().get(PARALLEL_REMARK, true) ? gang.inPauses() : 1;
  }

  void initialMark() {
    marker.begin();
    youngRoots.prepare();
    gang.limitedTo(initialWorkers, () -> marker.shadeRoots(youngRoots::shadeClaimed));
  }

  void remark() {
    World world = context.world();
    youngRoots.prepare();
    stripes.reset();
    context.memory().storeLong(rescanned, 0);
    gang.limitedTo(
        remarkWorkers,
        () -> {
          world.phase("Rescan", () -> marker.traceRoots(this::rescan));
          world.phase("Reference Processing", marker::finish);
        });
    BumpSpace eden = layout.eden();
    world.collection().mean("remarkCards", (double) context.memory().loadLong(rescanned));
    world
        .collection()
        .mean(
            "remarkEdenPercent",
            100.0 * (double) eden.usedBytes() / (double) Math.max(1, eden.capacity()));
    if (context.world().verifies()) {
      world.collection().mean("floatingGarbageBytes", (double) floatingGarbage());
    }
  }

  /** In a pause: forgets a cycle at any stage, and leaves the marks as a compaction needs them. */
  void abandon(boolean underWay) {
    Range heap = context.heap();
    MarkBits marks = marker.marks();
    if (underWay) {
      marker.abandon();
      marks.clear(layout.oldStart(), layout.oldEnd());
      modified.modUnion().clear(heap);
    }
    // Completed cycles leave these behind too, since only a compaction reads them.
    for (long region = heap.start(); region < heap.end(); region += 1L << marks.regionShift()) {
      marks.takeSpanning(region);
    }
  }

  /** The cards stay as they are, for the next young collection. */
  private void rescan(Tracer tracer) {
    youngRoots.shadeClaimed(tracer);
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

  /** The old bytes that are marked, less those that the verifier reaches. */
  private long floatingGarbage() {
    long[] reachable = {0};
    context
        .world()
        .verify(
            "when marking ended",
            new Invariant() {
              @Override
              public Optional<String> checkObject(long object) {
                reachable[0] += layout.isYoung(object) ? 0 : context.objects().sizeOf(object);
                return Optional.empty();
              }
            });
    return marker.marks().bits().bytesSet(layout.oldStart(), layout.oldEnd()) - reachable[0];
  }
}
