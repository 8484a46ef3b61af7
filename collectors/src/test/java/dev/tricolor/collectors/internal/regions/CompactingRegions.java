package dev.tricolor.collectors.internal.regions;

import dev.tricolor.config.Settings;
import dev.tricolor.gc.Allocation;
import dev.tricolor.gc.Collector;
import dev.tricolor.gc.CollectorDesign;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.Trait;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import java.util.Set;
import java.util.function.LongConsumer;

/** The least collector that the shared parts make: it fills regions, then compacts them. */
final class CompactingRegions implements Collector {
  static final CollectorDesign DESIGN =
      new CollectorDesign() {
        @Override
        public String name() {
          return "regions";
        }

        @Override
        public String summary() {
          return "";
        }

        @Override
        public Set<Trait> traits(Settings settings) {
          return Set.of(Trait.MOVES, Trait.PARALLEL);
        }

        @Override
        public Collector create(Context context) {
          return new CompactingRegions(context);
        }
      };

  final RegionSpace space;
  final MarkBits marks;
  final Candidates candidates;
  final CollectionSet set;

  private final Gang gang;
  private final RegionAllocator allocator;
  private final RegionCompactor compactor;

  private CompactingRegions(Context context) {

    space = new RegionSpace(context, 0);
    candidates = new Candidates(context, space, 85);
    set = CollectionSet.reserve(context.arena(), space);
    gang = Gang.forPauses(context);
    allocator =
        new RegionAllocator(
            context,
            space,
            "allocation",
            () -> space.take(RegionKinds.OLD, space.reserveRegions()));
    this.marks = MarkBits.reserveForCompaction(context, space.regionSize());
    Marker marker = new Marker(context, gang, marks);
    compactor =
        new RegionCompactor(
            context, space, gang, marker, CrossingMap.reserve(context, space.regionSize()));
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return (space.isHumongous(request.bytes())
            ? space.allocateHumongous(request.bytes(), 0, request.span())
            : allocator.allocate(request.bytes(), request.desiredBytes(), request.span()))
        && request.grant(false);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    space.forEachObject(visitor);
  }

  @Override
  public long usedBytes() {
    return space.usedBytes();
  }

  @Override
  public void collectAll() {
    allocator.retire();
    allocator.resume(compactor.collect());
  }
}
