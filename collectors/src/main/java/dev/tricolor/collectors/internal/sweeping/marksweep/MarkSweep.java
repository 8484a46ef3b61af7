package dev.tricolor.collectors.internal.sweeping.marksweep;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** McCarthy's collector, with parallel marking. Nothing moves. */
public final class MarkSweep implements CollectorDesign {
  @Override
  public String name() {
    return "marksweep";
  }

  @Override
  public String summary() {
    return "stop-the-world parallel marking, with an eager or lazy sweep onto free lists";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of();
  }

  @Override
  public Collector create(Machine machine) {
    return new MarkThenSweep(machine);
  }
}
