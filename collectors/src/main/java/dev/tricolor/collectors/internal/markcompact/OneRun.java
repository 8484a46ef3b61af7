package dev.tricolor.collectors.internal.markcompact;

import dev.tricolor.collectors.internal.locality.Locality;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.gc.space.Compactor;
import dev.tricolor.gc.space.CrossingMap;
import dev.tricolor.gc.trace.MarkBits;
import dev.tricolor.gc.trace.Marker;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.StopTheWorld;
import dev.tricolor.runtime.internal.world.Workers;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Bump allocation after the one run of objects that a compaction leaves. */
final class OneRun extends StopTheWorld {
  private final Gang gang;
  private final BumpSpace space;
  private final Locality locality;

  /** Marks and compacts, and returns the end of the run. */
  private final LongSupplier compaction;

  private OneRun(Machine machine, Gang gang, LongSupplier compaction) {
    super(machine);
    this.gang = gang;
    this.space = new BumpSpace(machine.arena(), "heap");
    this.locality = new Locality(machine);
    this.compaction = compaction;
    machine.bindBarriers(new Parts());
  }

  static OneRun sliding(Machine machine) {
    Gang gang = new Gang(machine.arena(), machine.threads(), Workers.inPauses(machine.settings()));
    Marker marker = new Marker(machine, gang, MarkBits.reserveForCompaction(machine));
    Compactor compactor = new Compactor(machine, gang, marker, CrossingMap.reserve(machine));
    return new OneRun(
        machine, gang, () -> compactor.collect(gang.size(), machine.heap().start(), 0));
  }

  static OneRun linearising(Machine machine) {
    Gang alone = new Gang(machine.arena(), machine.threads(), 1);
    return new OneRun(machine, alone, new Lineariser(machine, alone)::collect);
  }

  @Override
  protected void collectAll() {
    space.place(space.start(), compaction.getAsLong(), space.end());
    locality.report();
  }

  @Override
  public void start() {
    space.place(machine.heap().start(), machine.heap().start(), machine.heap().end());
    gang.start();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return space.allocate(request.bytes(), request.desiredBytes(), request.span())
        && request.grant(false);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    machine.objects().forEachObject(space.start(), space.top(), visitor);
  }

  @Override
  public long usedBytes() {
    return space.usedBytes();
  }
}
