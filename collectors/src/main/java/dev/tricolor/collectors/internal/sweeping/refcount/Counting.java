package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.barrier.DeferringBarrier;
import dev.tricolor.barrier.ReferenceCounts;
import dev.tricolor.collectors.internal.sweeping.PartialFirst;
import dev.tricolor.collectors.internal.sweeping.SweepingCollector;
import dev.tricolor.config.Setting;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.Range;
import dev.tricolor.gc.Span;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.ObservedMarks;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.HeapOptions;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Roots;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Frees, in short pauses, the objects whose count is zero and that no root holds (Deutsch and
 * Bobrow). A full pause also finds dead cycles, by trial deletion (Bacon and Rajan).
 */
final class Counting extends PartialFirst implements SweepingCollector {
  private static final Setting<Boolean> CYCLES =
      Setting.flag("cycles", "collect dead cycles by trial deletion; off leaks and reports them");
  private static final Setting<Long> INTERVAL =
      Setting.bytes(
          "reclaim-every", 8, HeapOptions.MAX_HEAP_BYTES, "bytes allocated between two pauses");

  private final long interval;
  private final Counts counts;
  private final MarkBits born;
  private final MarkSweepSpace space;
  private final Deletion deletion;
  private final UncountedReferents referents;
  private final Marker restorer;
  private final Roots roots;
  private final List<DeferringBarrier> deferring;
  private final @Nullable LeakReport leaks;

  Counting(Machine machine) {
    super(machine, "Cleanup");
    Gang alone = new Gang(machine.arena(), machine.threads(), 1);
    MarkBits live = MarkBits.reserve(machine);
    this.interval = machine.settings().get(INTERVAL, machine.scaled(8, 64, 1 << 30));
    this.counts = Counts.reserve(machine.arena(), machine.settings().get(CYCLES, true));
    this.born = MarkBits.reserve(machine);
    this.space = new MarkSweepSpace(machine, live, Fit.SEGREGATED, /* keepsMarks= */ true);
    this.deletion = new Deletion(machine, counts, live);
    this.referents = new UncountedReferents(machine.objects(), counts, live);
    this.restorer = new Marker(machine, alone, new ObservedMarks(live, deletion::restored));
    this.roots = new Roots(machine);
    this.deferring =
        machine
            .bindBarriers(new Parts().offer(ReferenceCounts.class, counts))
            .ofType(DeferringBarrier.class);
    this.leaks = counts.seeksCycles() ? null : new LeakReport(machine, alone);
  }

  @Override
  protected void collectPart() {
    reclaim(false);
  }

  @Override
  protected void collectAll() {
    reclaim(counts.seeksCycles());
    if (leaks != null) {
      world.phase("Find Leaks", () -> leaks.report(deletion.liveBytes()));
    }
    restorer.reportSoft(deletion.liveBytes());
  }

  private void reclaim(boolean cycles) {
    world.phase("Reconcile", () -> deferring.forEach(DeferringBarrier::reconcile));
    InDegrees.verify(machine, counts, "before deletion");
    roots.updateAll(counts::pin);
    world.phase("Delete", this::deleteUncounted);
    if (cycles) {
      world.phase("Trial Deletion", deletion::deleteCandidates);
    }
    world.phase("Restore", this::restore);
    roots.updateAll(counts::unpin);
    space.beginSweep(deletion.liveBytes());
    InDegrees.verify(machine, counts, "after deletion");
  }

  private void deleteUncounted() {
    Range heap = machine.heap();
    born.forEachMarked(machine.objects(), heap.start(), heap.end(), this::adopt);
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
    restorer.begin(machine.heap().end());
    deletion.forEachCounted(restorer::shade);
    referents.forEachLive(restorer::rescan);
    restorer.finishPart(1);
    referents.recount();
    machine.events().sum(world.id(), "restoredBytes", (double) restorer.markedBytes());
  }

  @Override
  public void start() {}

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
  public boolean leaks() {
    return !counts.seeksCycles();
  }

  @Override
  public MarkSweepSpace space() {
    return space;
  }
}
