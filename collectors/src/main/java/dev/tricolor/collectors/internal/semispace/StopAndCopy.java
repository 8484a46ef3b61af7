package dev.tricolor.collectors.internal.semispace;

import dev.tricolor.collectors.internal.generations.PlabSizer;
import dev.tricolor.collectors.internal.locality.Locality;
import dev.tricolor.gc.Parts;
import dev.tricolor.gc.schedule.Gang;
import dev.tricolor.gc.trace.Cheney;
import dev.tricolor.gc.trace.Evacuator;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.StopTheWorld;
import java.util.function.LongConsumer;

/** Flips and copies in one pause, on one thread. */
final class StopAndCopy extends StopTheWorld {
  private final Halves halves;
  private final Runnable copy;
  private final Locality locality;

  private StopAndCopy(Machine machine, Halves halves, Runnable copy) {
    super(machine);
    this.halves = halves;
    this.copy = copy;
    this.locality = new Locality(machine);
    machine.bindBarriers(new Parts());
  }

  static StopAndCopy breadthFirst(Machine machine) {
    Halves halves = Halves.reserve(machine);
    Cheney cheney = new Cheney(machine, halves);
    return new StopAndCopy(
        machine,
        halves,
        () -> {
          cheney.begin();
          cheney.finish();
        });
  }

  static StopAndCopy depthFirst(Machine machine) {
    Halves halves = Halves.reserve(machine);
    Evacuator evacuator =
        new Evacuator(machine, new Gang(machine.arena(), machine.threads(), 1), halves, 1);
    long[] wholeSpace = {PlabSizer.unbounded().bytes()};
    return new StopAndCopy(
        machine,
        halves,
        () -> {
          evacuator.evacuate(1, wholeSpace, tracer -> {});
          evacuator.reportSoft(halves.usedBytes());
        });
  }

  @Override
  protected void collectAll() {
    halves.flip(halves.capacity());
    world.phase("Copy", copy);
    halves.releaseFromSpace();
    machine.events().sum(world.id(), "copiedBytes", (double) halves.usedBytes());
    locality.report();
  }

  @Override
  public void start() {
    halves.start();
  }

  @Override
  public boolean tryAllocate(Allocation request) {
    return halves.tryAllocate(request);
  }

  @Override
  public void forEachObject(LongConsumer visitor) {
    machine.objects().forEachObject(halves.copies().start(), halves.copies().top(), visitor);
  }

  @Override
  public long usedBytes() {
    return halves.usedBytes();
  }
}
