package dev.tricolor.collectors.internal.generations.cms;

import dev.tricolor.runtime.internal.world.Collector;
import dev.tricolor.runtime.internal.world.CollectorDesign;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.List;

/** Names {@link MostlyConcurrent}. */
public final class Cms implements CollectorDesign {
  @Override
  public String name() {
    return "cms";
  }

  @Override
  public String summary() {
    return "a parallel scavenge over free lists that are marked and swept beside the mutators";
  }

  @Override
  public List<String> defaultBarriers() {
    return List.of("card");
  }

  @Override
  public Collector create(Machine machine) {
    return new MostlyConcurrent(machine);
  }
}
