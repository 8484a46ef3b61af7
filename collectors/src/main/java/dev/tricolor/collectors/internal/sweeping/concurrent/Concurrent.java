package dev.tricolor.collectors.internal.sweeping.concurrent;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** Names {@link ConcurrentMarkSweep}. */
public final class Concurrent implements CollectorDesign {
  @Override
  public String name() {
    return "concurrent";
  }

  @Override
  public String summary() {
    return "non-moving tri-colour mark-sweep that marks and sweeps beside the mutators";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of("satb");
  }

  @Override
  public Collector create(Machine machine) {
    return new ConcurrentMarkSweep(machine);
  }
}
