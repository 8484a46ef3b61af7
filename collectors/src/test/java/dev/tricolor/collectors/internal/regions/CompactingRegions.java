package dev.tricolor.collectors.internal.regions;

import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.space.RegionCompactor;
import dev.tricolor.gc.space.RegionSpace;
import dev.tricolor.gc.space.RegionTable;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import dev.tricolor.runtime.internal.world.World;
import java.util.List;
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
        public List<String> defaultBarriers() {
          return List.of();
        }

        @Override
        public Collector create(Machine machine) {
          return new CompactingRegions(machine);
        }
      };

  final RegionSpace space;
  final Candidates candidates;
  final CollectionSet set;
  private final World world;
  private final Gang gang;
  private final RegionAllocator allocator;
  private final RegionCompactor compactor;

  private CompactingRegions(Machine machine) {
    world = machine.world();
    space = new RegionSpace(machine, 0);
    candidates = new Candidates(machine, space, 85);
    set = CollectionSet.reserve(machine.arena(), space);
    gang = new Gang(machine.arena(), machine.threads(), 2);
    allocator =
        new RegionAllocator(
            machine,
            space,
            "allocation",
            () -> space.take(RegionTable.OLD, space.reserveRegions()));
    Marker marker = new Marker(machine, gang, RegionCompactor.reserveMarks(machine, space));
    compactor =
        new RegionCompactor(
            machine, space, gang, marker, CrossingMap.reserve(machine, space.regionSize()));
    machine.bindBarriers(new Parts());
  }

  @Override
  public void start() {
    gang.start();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return (space.isHumongous(request.bytes())
            ? space.allocateHumongous(request.bytes(), 0, request.span())
            : allocator.allocate(request.bytes(), request.desiredBytes(), request.span()))
        && request.grant(false);
  }

  @Override
  public boolean collectFor(Allocation request) {
    return world.exclusively(
        request.thread().participant(),
        () -> world.collectFor(request, World.FULL, "", this::compact));
  }

  @Override
  public void collect(MutatorThread caller, Collect kind, String cause) {
    world.collect(caller, World.FULL, cause, this::compact);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    space.forEachObject(visitor);
  }

  @Override
  public long usedBytes() {
    return space.usedBytes();
  }

  private void compact() {
    allocator.retire();
    allocator.resume(compactor.collect(gang.size()));
  }
}
