package dev.tricolor.collectors.internal.sweeping.sticky;

import dev.tricolor.collectors.internal.sweeping.PartialFirst;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.remembered.StickyAges;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Tracer;
import java.util.function.Consumer;

/**
 * Mark-sweep that clears its marks only before a full collection. A young one therefore stops at
 * every old object, and starts from the remembered slots as well as from the roots.
 */
final class StickyMarkSweep extends PartialFirst {
  private final StickyAges ages;
  private final Marker marker;
  private final MarkSweepSpace space;
  private long oldBytes;

  StickyMarkSweep(Context context) {
    super(context, Collection.YOUNG);
    Gang gang = Gang.forPauses(context);
    MarkBits marks = MarkBits.reserve(context);
    this.ages = new StickyAges(context, gang, marks);
    this.marker = new Marker(context, gang, marks, ages);
    this.space = new MarkSweepSpace(context, marks, Fit.SEGREGATED, /* keepsMarks= */ true);
  }

  @Override
  protected void collectPart() {
    ages.collectYoung(remembered -> world.phase("Mark", () -> markYoung(remembered)));
    world.collection().sum("promotedBytes", (double) marker.markedBytes());
    sweepLazily();
  }

  @Override
  protected void collectWhole() {
    ages.collectAll(() -> world.phase("Mark", marker::markHeap));
    oldBytes = 0;
    sweepLazily();
  }

  private void markYoung(Consumer<Tracer> remembered) {
    marker.begin();
    marker.traceRoots(remembered);
    marker.finishPart();
  }

  private void sweepLazily() {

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
