package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.event.GcEvent;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.runtime.internal.world.Events;
import dev.tricolor.runtime.internal.world.Machine;

/** Finds, by a trace that frees nothing, the garbage that counting alone has kept. */
final class LeakReport {
  private final Machine machine;
  private final MarkBits reached;
  private final Marker marker;
  private long leakedObjects;

  LeakReport(Machine machine, Gang alone) {
    this.machine = machine;
    this.reached = MarkBits.reserve(machine);
    this.marker = new Marker(machine, alone, reached);
  }

  /** At the end of a pause. */
  void report(long keptBytes) {
    marker.begin(machine.heap().end());
    marker.traceRoots(1);
    marker.abandon();
    leakedObjects = 0;
    machine.collector().forEachObject(object -> leakedObjects += reached.isMarked(object) ? 0 : 1);
    reached.clear(machine.heap().start(), machine.heap().end());
    long leakedBytes = keptBytes - marker.markedBytes();
    int id = machine.world().id();
    Events events = machine.events();
    events.emit(
        new GcEvent.Figure(id, "leakedObjects", (double) leakedObjects, GcEvent.Combine.MAX));
    events.emit(new GcEvent.Figure(id, "leakedBytes", (double) leakedBytes, GcEvent.Combine.MAX));
    if (leakedObjects > 0) {
      events.decide(
          id,
          "leak " + leakedObjects + " objects of " + leakedBytes + " bytes",
          "dead cycles hold them, and cycles=off");
    }
  }
}
