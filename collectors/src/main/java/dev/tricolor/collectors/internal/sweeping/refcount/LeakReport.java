package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.runtime.internal.world.Machine;

/** Finds, by a trace that frees nothing, the garbage that counting alone has kept. */
final class LeakReport {
  private final Context context;
  private final MarkBits reached;
  private final Marker marker;
  private long leakedObjects;

  LeakReport(Context context, Gang alone) {
    this.context = context;
    this.reached = MarkBits.reserve(context);
    this.marker = new Marker(context, alone, reached);
  }

  /** At the end of a pause. */
  void report(long keptBytes) {
    marker.begin();
    marker.traceRoots(tracer -> {});
    marker.abandon();
    leakedObjects = 0;
    Machine.of(context)
        .collector()
        .forEachObject(object -> leakedObjects += reached.isMarked(object) ? 0 : 1);
    reached.clear(context.heap().start(), context.heap().end());
    long leakedBytes = keptBytes - marker.markedBytes();
    Collection collection = context.world().collection();
    collection.max("leakedObjects", (double) leakedObjects);
    collection.max("leakedBytes", (double) leakedBytes);
    if (leakedObjects > 0) {
      collection.decide(
          "leak " + leakedObjects + " objects of " + leakedBytes + " bytes",
          "dead cycles hold them, and cycles=off");
    }
  }
}
