package dev.tricolor.collectors.internal.sweeping.sticky;

import dev.tricolor.collectors.internal.sweeping.PartialFirst;
import dev.tricolor.collectors.internal.sweeping.SweepingCollector;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.ObservedMarks;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.Workers;
import dev.tricolor.runtime.internal.world.World;

/**
 * Mark-sweep that clears its marks only before a full collection. A young one therefore stops at
 * every old object, and starts from the remembered slots as well as from the roots.
 */
final class StickyMarkSweep extends PartialFirst implements SweepingCollector {
  private final Gang gang;
  private final MarkBits marks;
  private final OldObjects old;
  private final Marker marker;
  private final MarkSweepSpace space;
  private long oldBytes;

  StickyMarkSweep(Machine machine) {
    super(machine, World.YOUNG);
    this.gang = new Gang(machine.arena(), machine.threads(), Workers.inPauses(machine.settings()));
    this.marks = MarkBits.reserve(machine);
    this.old = new OldObjects(machine, marks);
    this.marker = new Marker(machine, gang, new ObservedMarks(marks, old::promote));
    this.space = new MarkSweepSpace(machine, marks, Fit.SEGREGATED, /* keepsMarks= */ true);
  }

  @Override
  protected void collectPart() {
    world.phase("Remembered Set", old::gather);
    world.phase("Mark", this::markYoung);
    machine.events().sum(world.id(), "promotedBytes", (double) marker.markedBytes());
    sweepLazily();
  }

  @Override
  protected void collectAll() {
    old.forget();
    marks.clear(machine.heap().start(), machine.heap().end());
    oldBytes = 0;
    world.phase("Mark", () -> marker.markHeap(gang.size()));
    sweepLazily();
  }

  private void markYoung() {
    marker.begin(machine.heap().end());
    marker.traceRoots(gang.size());
    marker.traceFrom(gang.size(), old::trace);
    marker.finishPart(gang.size());
  }

  private void sweepLazily() {
    old.tellPromotions();
    oldBytes += marker.markedBytes();
    space.beginSweep(oldBytes);
  }

  @Override
  public void start() {
    gang.start();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return space.allocate(request.bytes(), request.desiredBytes(), request.span())
        && request.grant(true);
  }

  @Override
  public MarkSweepSpace space() {
    return space;
  }
}
