package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.barrier.DeferringBarrier;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.collectors.internal.sweeping.PartialFirst;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import java.util.List;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Frees, in short pauses, the objects whose count is zero and that no root holds (Deutsch and
 * Bobrow). A full pause also finds dead cycles, by trial deletion (Bacon and Rajan).
 */
final class Counting extends PartialFirst {
  private static final Setting<Boolean> CYCLES =
      Setting.flag("cycles", "collect dead cycles by trial deletion; off leaks and reports them");
  private static final Setting<Long> INTERVAL =
      Setting.bytes("reclaim-every", 8, Arena.MAX_HEAP_BYTES, "bytes allocated between two pauses")
          .withSmallValues("1/64", "1/16", "1m");

  private final long interval;
  private final Counts counts;
  private final MarkBits born;
  private final MarkSweepSpace space;
  private final Deletion deletion;
  private final UncountedReferents referents;
  private final Marker restorer;
  private final List<DeferringBarrier> deferring;
  private final @Nullable LeakReport leaks;

  Counting(Context context) {
    super(context, "Cleanup");
    Gang alone = Gang.alone(context);
    MarkBits live = MarkBits.reserve(context);
    this.interval = context.settings().get(INTERVAL, context.scaled(8, 64, 1 << 30));
    this.counts = Counts.reserve(context.arena(), seeksCycles(context.settings()));
    this.born = MarkBits.reserve(context);
    this.space = new MarkSweepSpace(context, live, Fit.SEGREGATED, /* keepsMarks= */ true);
    this.deletion = new Deletion(context, counts, live);
    this.referents = new UncountedReferents(context.objects(), counts, live, new LongArrayList());
    this.restorer = new Marker(context, alone, live, deletion);
    context.bindBarriers(new Parts().offer(ReferenceCounts.class, counts));
    this.deferring = context.barriers().ofType(DeferringBarrier.class);
    this.leaks = counts.seeksCycles() ? null : new LeakReport(context, alone);
  }

  @Override
  protected void collectPart() {
    reclaim(false);
  }

  @Override
  protected void collectWhole() {
    reclaim(counts.seeksCycles());
    if (leaks != null) {
      world.phase("Find Leaks", () -> leaks.report(deletion.liveBytes()));
    }
    restorer.reportSoft(deletion.liveBytes());
  }

  static boolean seeksCycles(Settings settings) {
    return settings.get(CYCLES, true);
  }

  private void reclaim(boolean cycles) {
    world.phase("Reconcile", () -> deferring.forEach(DeferringBarrier::reconcile));
    InDegrees.verify(context, counts, "before deletion");
    context.roots().updateStrong(counts::pin);
    world.phase("Delete", this::deleteUncounted);
    if (cycles) {
      world.phase("Trial Deletion", deletion::deleteCandidates);
    }
    world.phase("Restore", this::restore);
    context.roots().updateStrong(counts::unpin);
    space.beginSweep(deletion.liveBytes());
    InDegrees.verify(context, counts, "after deletion");
  }

  private void deleteUncounted() {
    Range heap = context.heap();
    born.forEachMarked(context.objects(), heap.start(), heap.end(), this::adopt);
    born.clear(heap.start(), heap.end());
    referents.discount();
    counts.suspects().drain(deletion::examine);
    deletion.cascade();
  }

  /** A new object may never have been counted, so no decrement need have pointed it out. */
  private void adopt(long object) {
    deletion.adopt(object);
    referents.adopt(object);
    deletion.examine(object);
  }

  /** Brings back what is still counted, softly held, or due for its finalizer. */
  private void restore() {
    restorer.begin();
    deletion.forEachCounted(restorer::shade);
    referents.forEachLive(restorer::rescan);
    restorer.finishPart();
    referents.recount();
    world.collection().sum("restoredBytes", (double) restorer.markedBytes());
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    Span span = request.span();
    if (usedBytes() - deletion.liveBytes() >= interval
        || !space.allocate(request.bytes(), request.desiredBytes(), span)) {
      return false;
    }
    born.markRange(span.start(), span.end());
    return request.grant(false);
  }

  @Override
  public MarkSweepSpace space() {
    return space;
  }
}
