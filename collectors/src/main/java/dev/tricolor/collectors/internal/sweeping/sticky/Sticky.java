package dev.tricolor.collectors.internal.sweeping.sticky;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** Demers's generational collection without copying. */
public final class Sticky implements CollectorDesign {
  @Override
  public String name() {
    return "sticky";
  }

  @Override
  public String summary() {
    return "generational without copying: an object is old while its mark bit stays set";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of("card");
  }

  @Override
  public Collector create(Machine machine) {
    return new StickyMarkSweep(machine);
  }
}
