package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.collectors.internal.BumpCollector;
import dev.tricolor.collectors.internal.locality.Locality;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.space.Compactor;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import java.util.function.LongSupplier;

/**
 * Bump allocation after the one run of objects that a compaction leaves.
 *
 * @param compaction marks and compacts, and returns the end of the run
 */
record OneRun(Context context, BumpSpace space, Locality locality, LongSupplier compaction)
    implements BumpCollector {
  private OneRun(Context context, LongSupplier compaction) {
    this(context, new BumpSpace(context.arena(), "heap"), new Locality(context), compaction);
  }

  static OneRun sliding(Context context) {
    Gang gang = Gang.forPauses(context);
    Marker marker = new Marker(context, gang, MarkBits.reserveForCompaction(context));
    Compactor compactor = new Compactor(context, gang, marker, CrossingMap.reserve(context));
    return new OneRun(context, () -> compactor.collect(context.heap().start(), 0));
  }

  static OneRun linearising(Context context) {
    return new OneRun(context, new Lineariser(context)::collect);
  }

  @Override
  public void collectAll() {
    space.place(space.start(), compaction.getAsLong(), space.end());
    locality.report();
  }
}
