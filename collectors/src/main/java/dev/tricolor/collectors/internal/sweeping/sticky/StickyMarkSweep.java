package dev.tricolor.collectors.internal.sweeping.sticky;

import dev.tricolor.collectors.internal.sweeping.PartialFirst;
import dev.tricolor.collectors.internal.sweeping.SweepingCollector;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Scope;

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

  private record Promoting(OldObjects old) implements Scope {
    @Override
    public void marked(long object, long bytes) {
      old.promote(object, bytes);
    }
  }

  StickyMarkSweep(Context context) {
    super(context, Collection.YOUNG);
    this.gang = Gang.forPauses(context);
    this.marks = MarkBits.reserve(context);
    this.old = new OldObjects(context, marks);
    this.marker = new Marker(context, gang, marks, new Promoting(old));
    this.space = new MarkSweepSpace(context, marks, Fit.SEGREGATED, /* keepsMarks= */ true);
  }

  @Override
  protected void collectPart() {
    world.phase("Remembered Set", old::gather);
    world.phase("Mark", this::markYoung);
    world.collection().sum("promotedBytes", (double) marker.markedBytes());
    sweepLazily();
  }

  @Override
  protected void collectWhole() {
    old.forget();
    marks.clear(context.heap().start(), context.heap().end());
    oldBytes = 0;
    world.phase("Mark", () -> marker.markHeap());
    sweepLazily();
  }

  private void markYoung() {
    marker.begin();
    marker.traceRoots(old::trace);
    marker.finishPart();
  }

  private void sweepLazily() {
    old.tellPromotions();
    oldBytes += marker.markedBytes();
    space.beginSweep(oldBytes);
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
