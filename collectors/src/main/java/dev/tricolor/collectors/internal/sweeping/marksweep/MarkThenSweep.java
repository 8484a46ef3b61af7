package dev.tricolor.collectors.internal.sweeping.marksweep;

import dev.tricolor.collectors.internal.sweeping.SweepingCollector;
import dev.tricolor.config.Setting;
import dev.tricolor.config.Settings;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collection;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.World;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.schedule.Slice;
import dev.tricolor.gc.space.Fit;
import dev.tricolor.gc.space.MarkSweepSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.gc.trace.Marks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Marks in a pause, and sweeps in the same pause or as allocation needs it. */
final class MarkThenSweep implements SweepingCollector {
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
      Setting.choice("sweep", Sweep.class, "sweep as allocation needs it, or all in the pause")
          .withSmallValues("lazy", "eager");
  private static final Setting<Fit> FIT =
      Setting.choice("fit", Fit.class, "how a free chunk is chosen");

  private final World world;
  private final Gang gang;
  private final Marker marker;
  private final MarkSweepSpace space;
  private final boolean eager;

  /** The collection whose sweep has not ended, if any. It changes only in pauses. */
  private @Nullable Collection sweeping;

  MarkThenSweep(Context context) {

    this.world = context.world();
    Settings settings = context.settings();
    Marks marks =
        settings.get(MARKS, Place.BITMAP) == Place.BITMAP
            ? MarkBits.reserve(context)
            : new HeaderMarks(context.memory(), context.objects());
    this.eager = settings.get(SWEEP, Sweep.LAZY) == Sweep.EAGER;
    this.gang = Gang.forPauses(context);
    this.marker = new Marker(context, gang, marks);
    this.space =
        new MarkSweepSpace(
            context, marks, settings.get(FIT, Fit.SEGREGATED), /* keepsMarks= */ false);
  }

  @Override
  public void collectAll() {
    if (sweeping != null) {
      world.phase("Finish Sweep", this::sweep);
    }
    world.phase("Mark", () -> marker.markHeap());
    space.beginSweep(marker.markedBytes());
    sweeping = world.collection();
    if (eager) {
      world.phase("Sweep", this::sweep);
    }
  }

  private void sweep() {
    gang.run(worker -> space.sweep(Slice.UNLIMITED));
    long holes = space.keptBytes() - marker.markedBytes();
    long free = Math.max(1, space.capacity() - marker.markedBytes());
    Objects.requireNonNull(sweeping)
        .mean("fragmentationPercent", 100.0 * (double) holes / (double) free);
    sweeping = null;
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
