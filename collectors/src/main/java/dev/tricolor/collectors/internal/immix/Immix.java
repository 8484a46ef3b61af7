package dev.tricolor.collectors.internal.immix;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** Blackburn and McKinley's mark-region collector. */
public final class Immix implements CollectorDesign {
  @Override
  public String name() {
    return "immix";
  }

  @Override
  public String summary() {
    return "bump allocation into free lines of blocks, with opportunistic evacuation";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of();
  }

  @Override
  public Collector create(Machine machine) {
    return new MarkRegion(machine);
  }
}
