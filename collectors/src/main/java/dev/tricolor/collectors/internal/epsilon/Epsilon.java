package dev.tricolor.collectors.internal.epsilon;

import dev.tricolor.gc.Parts;
import dev.tricolor.gc.space.BumpSpace;
import dev.tricolor.mutator.Collect;
import dev.tricolor.runtime.internal.world.Allocation;
import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.List;
import java.util.function.LongConsumer;

/** The baseline: it allocates, and never collects. */
public final class Epsilon implements CollectorDesign {
  @Override
  public String name() {
    return "epsilon";
  }

  @Override
  public String summary() {
    return "allocates and never collects: the baseline for what collection costs";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of();
  }

  @Override
  public Collector create(Machine machine) {
    machine.bindBarriers(new Parts());
    return new BumpOnly(machine, new BumpSpace(machine.arena(), "heap"));
  }

  private record BumpOnly(Machine machine, BumpSpace space) implements Collector {
    @Override
    public void start() {
      space.place(machine.heap().start(), machine.heap().start(), machine.heap().end());
    }

    @Override
    public boolean tryAllocate(Allocation request) {
      return space.allocate(request.bytes(), request.desiredBytes(), request.span())
          && request.grant(false);
    }

    @Override
    public boolean collectFor(Allocation request) {
      return false;
    }

    @Override
    public void collect(MutatorThread caller, Collect kind, String cause) {}

    @Override
    public void forEachObject(LongConsumer visitor) {
      machine.objects().forEachObject(space.start(), space.top(), visitor);
    }

    @Override
    public long usedBytes() {
      return space.usedBytes();
    }
  }
}
