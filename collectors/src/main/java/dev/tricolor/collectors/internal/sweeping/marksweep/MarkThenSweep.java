package dev.tricolor.collectors.internal.sweeping.marksweep;

import dev.tricolor.collectors.internal.sweeping.SweepingCollector;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.SweptMarks;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.StopTheWorld;
import dev.tricolor.runtime.internal.world.Workers;

/** Marks in a pause, and sweeps in the same pause or as allocation needs it. */
final class MarkThenSweep extends StopTheWorld implements SweepingCollector {
  enum Place {
    BITMAP,
    HEADER
  }

  enum Sweep {
    LAZY,
    EAGER
  }

  private static final Setting<Place> MARKS =
      Setting.choice("marks", Place.class, "where an object's mark is kept");
  private static final Setting<Sweep> SWEEP =
      Setting.choice("sweep", Sweep.class, "sweep as allocation needs it, or all in the pause");
  private static final Setting<Fit> FIT =
      Setting.choice("fit", Fit.class, "how a free chunk is chosen");

  private final Gang gang;
  private final Marker marker;
  private final MarkSweepSpace space;
  private final boolean eager;

  /** The collection whose sweep has not ended, or -1. It changes only in pauses. */
  private int sweeping = -1;

  MarkThenSweep(Machine machine) {
    super(machine);
    Settings settings = machine.settings();
    SweptMarks marks =
        settings.get(MARKS, Place.BITMAP) == Place.BITMAP
            ? MarkBits.reserve(machine)
            : new HeaderMarks(machine.memory(), machine.objects());
    this.eager = settings.get(SWEEP, Sweep.LAZY) == Sweep.EAGER;
    this.gang = new Gang(machine.arena(), machine.threads(), Workers.inPauses(settings));
    this.marker = new Marker(machine, gang, marks);
    this.space =
        new MarkSweepSpace(
            machine, marks, settings.get(FIT, Fit.SEGREGATED), /* keepsMarks= */ false);
    machine.bindBarriers(new Parts());
  }

  @Override
  protected void collectAll() {
    if (sweeping >= 0) {
      world.phase("Finish Sweep", this::sweep);
    }
    world.phase("Mark", () -> marker.markHeap(gang.size()));
    space.beginSweep(marker.markedBytes());
    sweeping = world.id();
    if (eager) {
      world.phase("Sweep", this::sweep);
    }
  }

  private void sweep() {
    gang.run(gang.size(), worker -> space.sweep(Slice.UNLIMITED));
    long holes = space.keptBytes() - marker.markedBytes();
    long free = Math.max(1, space.capacity() - marker.markedBytes());
    machine.events().mean(sweeping, "fragmentationPercent", 100.0 * (double) holes / (double) free);
    sweeping = -1;
  }

  @Override
  public void start() {
    gang.start();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return space.allocate(request.bytes(), request.desiredBytes(), request.span())
        && request.grant(false);
  }

  @Override
  public MarkSweepSpace space() {
    return space;
  }
}
